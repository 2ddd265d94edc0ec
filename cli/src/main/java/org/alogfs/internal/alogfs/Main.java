package org.alogfs.internal.alogfs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.ClassArchive;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** Parses the command line, runs the subcommand, and words its failures. */
@Command(
    name = "alogfs",
    description = "Android's logging on any Linux: /dev/log, and logd's sockets.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false)
public final class Main {
  private static final int EXIT_FAILURE = 1;
  private static final int EXIT_USAGE = 2;

  private static final List<String> SUBCOMMANDS =
      List.of("run", "mount", "logd", "unmount", "status", "setprop", "getprop");

  private Main() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (!"64".equals(System.getProperty("sun.arch.data.model", "64"))) {
      System.err.println("alogfs: the server needs a 64-bit Java. Its clients may be 32-bit.");
      System.exit(EXIT_FAILURE);
    }
    if (ClassArchive.isBeingWritten()) {
      ClassListRun.run();
    }
    String first = arguments.length == 0 ? "" : arguments[0];
    if (SUBCOMMANDS.contains(first)) {
      bindLibcMeanwhile();
    }
    try {
      System.exit(
          commandLine(first)
              .execute(first.equals("setprop") ? arguments : JournalOption.complete(arguments)));
    } catch (LinkageError e) {
      System.err.println(
          "alogfs: cannot load its libraries (" + e + "). Install or build it again.");
      System.exit(EXIT_FAILURE);
    }
  }

  /** The options are parsed meanwhile. */
  private static void bindLibcMeanwhile() {
    Thread binder = new Thread(Linux::errno, "alogfs-bind");
    // The main thread meets the same failure, and reports it.
    binder.setUncaughtExceptionHandler((thread, failure) -> {});
    binder.setDaemon(true);
    binder.start();
  }

  /** Describing a subcommand takes reflection, so only the one that is named is, if any is. */
  static CommandLine commandLine(String first) {
    CommandLine command = new CommandLine(new Main());
    for (String name : SUBCOMMANDS.contains(first) ? List.of(first) : SUBCOMMANDS) {
      command.addSubcommand(subcommand(name));
    }
    return command
        .registerConverter(Path.class, Main::path)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler(Main::usageError)
        .setExecutionExceptionHandler(Main::failure);
  }

  private static CommandLine subcommand(String name) {
    return switch (name) {
      case "run" -> new CommandLine(new RunCommand()).setStopAtPositional(true);
      case "mount" -> new CommandLine(new MountCommand());
      case "logd" -> new CommandLine(new LogdCommand());
      case "unmount" -> new CommandLine(new UnmountCommand());
      case "status" -> new CommandLine(new StatusCommand());
      case "setprop" -> new CommandLine(new SetpropCommand()).setStopAtPositional(true);
      default -> new CommandLine(new GetpropCommand());
    };
  }

  /** Java would take an empty name for ".", and put U+FFFD for a byte that is not UTF-8. */
  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new TypeConversionException("the path is empty. Is a variable unset?");
    }
    if (text.indexOf(0xfffd) >= 0) {
      throw new TypeConversionException("the path is not UTF-8. Choose another.");
    }
    return Path.of(text);
  }

  private static int usageError(ParameterException error, String[] arguments) {
    CommandLine command = error.getCommandLine();
    if (arguments.length == 0) {
      command.usage(System.err);
    } else {
      System.err.println("alogfs: " + error.getMessage());
      System.err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return EXIT_USAGE;
  }

  private static int failure(Exception error, CommandLine command, ParseResult parsed) {
    System.err.println(
        error instanceof UserError
            ? "alogfs: " + error.getMessage()
            : "alogfs: internal error; please report it: " + error);
    return EXIT_FAILURE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"alogfs " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
