package org.alogfs.internal.alogfs;

import java.io.IOException;
import org.alogfs.internal.alogfs.ask.AdbCommand;
import org.alogfs.internal.alogfs.ask.PropertyCommands;
import org.alogfs.internal.alogfs.ask.ServerDirectory;
import org.alogfs.internal.alogfs.ask.StatusCommand;
import org.alogfs.internal.alogfs.ask.Unmounter;
import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.UsageError;
import org.alogfs.internal.alogfs.run.RunCommand;
import org.alogfs.internal.alogfs.serve.ServeCommands;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.ClassArchive;

/** Runs the subcommand, and words its failures. */
public final class Main {
  private static final int EXIT_FAILURE = 1;

  private Main() {}

  public static void main(String[] words) throws IOException, InterruptedException {
    if (!"64".equals(System.getProperty("sun.arch.data.model", "64"))) {
      System.err.println("alogfs: the server needs a 64-bit Java. Its clients may be 32-bit.");
      System.exit(EXIT_FAILURE);
    }
    if (ClassArchive.isBeingWritten()) {
      ArchiveRehearsal.run(Main::execute);
    }
    bindLibcMeanwhile();
    System.exit(execute(words));
  }

  /** Loading jffi is the longest step of a start, and the first steps need no C. */
  private static void bindLibcMeanwhile() {
    Thread binder = new Thread(Linux::errno, "alogfs-bind");
    // The main thread meets the same failure, and reports it.
    binder.setUncaughtExceptionHandler((thread, failure) -> {});
    binder.setDaemon(true);
    binder.start();
  }

  /** Returns the exit status. */
  private static int execute(String[] words) {
    try {
      dispatch(Arguments.parse(words));
      return 0;
    } catch (UsageError e) {
      UsageError.print(String.valueOf(e.getMessage()), "alogfs " + words[0]);
      return UsageError.STATUS;
    } catch (UserError e) {
      System.err.println("alogfs: " + e.getMessage());
    } catch (LinkageError e) {
      System.err.println(
          "alogfs: cannot load its libraries (" + e + "). Install or build it again.");
    } catch (IOException | InterruptedException | RuntimeException e) {
      System.err.println("alogfs: internal error; please report it: " + e);
    }
    return EXIT_FAILURE;
  }

  private static void dispatch(Arguments arguments) throws IOException, InterruptedException {
    switch (arguments.subcommand()) {
      case RUN -> new RunCommand(arguments).run();
      case MOUNT -> ServeCommands.mount(arguments);
      case LOGD -> ServeCommands.logd(arguments);
      case UNMOUNT -> Unmounter.unmount(ServerDirectory.find(arguments.directory()));
      case STATUS -> StatusCommand.run(arguments);
      case SETPROP -> PropertyCommands.set(arguments);
      case GETPROP -> PropertyCommands.get(arguments);
      case ADB -> AdbCommand.run(arguments);
    }
  }
}
