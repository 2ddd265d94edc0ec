package org.alogfs.internal.alogfs.run;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.alogfs.internal.alogfs.echo.OwnServerEcho;
import org.alogfs.internal.alogfs.options.Arguments;
import org.alogfs.internal.alogfs.options.Option;
import org.alogfs.internal.alogfs.options.Subcommand;
import org.alogfs.internal.alogfs.options.UsageError;
import org.alogfs.internal.alogfs.serve.JournalOption;
import org.alogfs.internal.alogfs.serve.Launcher;
import org.alogfs.internal.alogfs.serve.ServerArguments;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.Echo;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.server.Server;
import org.alogfs.internal.services.ServerOptions;
import org.alogfs.internal.services.Services;
import org.jspecify.annotations.Nullable;

/**
 * The JVM's part of 'alogfs run'. The launcher has made the namespace; we fill its /dev and say so.
 * The launcher then runs the command, and ends us with SIGTERM after it.
 */
public final class RunCommand {
  /** Programs whose arguments are another command. */
  private static final Set<String> WRAPPERS =
      Set.of("env", "nice", "nohup", "setsid", "stdbuf", "sudo", "timeout", "unshare");

  /** Where the launcher has put together the root for --rom. */
  private static final Path GUEST_ROOT = Path.of("/dev/.rom/root");

  private final Arguments arguments;
  private final List<String> command;

  /** The tags file of --root or --rom. Null leaves the host's in force. */
  private final @Nullable Path eventTags;

  public RunCommand(Arguments arguments) {
    this.arguments = arguments;
    command = arguments.operands();
    Path root = arguments.has(Option.ROM) ? GUEST_ROOT : arguments.path(Option.ROOT);
    Path tags =
        root == null ? null : RootFiles.find(root.toAbsolutePath(), FileNames.SYSTEM_EVENT_TAGS);
    eventTags = tags != null && Files.isReadable(tags) ? tags : null;
  }

  public void run() throws IOException, InterruptedException {
    if (!Launcher.isWaiting()) {
      throw new UserError("run needs the launcher's namespace. Start it as: alogfs run -- COMMAND");
    }
    if (arguments.has(Option.WAIT) && arguments.has(Option.NO_WAIT)) {
      throw new UsageError("give --wait or --no-wait, not both.");
    }
    if (arguments.has(Option.NET) && !arguments.has(Option.ROM)) {
      throw new UsageError("--net is for --rom. Any other command has the network already.");
    }
    Path attached = arguments.path(Option.ATTACH);
    if (attached == null) {
      serve();
    } else {
      attach(attached);
    }
  }

  private void serve() throws InterruptedException {
    Path nodes = arguments.has(Option.LOGD_ONLY) ? null : PrivateDev.LOG;
    Path kernelLog = arguments.path(Option.KERNEL_LOG);
    ServerArguments server =
        arguments.has(Option.ROM)
            ? new ServerArguments(
                arguments, new RomProperties(GUEST_ROOT, System.err::println)::read)
            : new ServerArguments(arguments);
    ServerOptions options =
        server.toOptions(
            nodes,
            PrivateDev.SOCKETS,
            kernelLog == null ? null : PrivateDev.hostsKernelLog(kernelLog),
            eventTags);
    new Server(options).serve(this::setUp, this::startCommand);
  }

  private void setUp(Services server) {
    JournalOption.addTo(server, arguments);
    if (arguments.has(Option.LOGCAT)) {
      OwnServerEcho.attach(server, Echo.create(eventTags));
    }
    // Last, so that at the end /dev/kmsg is emptied before those two pass on their last entries.
    PrivateDev.furnish(server, !arguments.has(Option.LOGD_ONLY));
  }

  private void attach(Path directory) throws IOException, InterruptedException {
    for (Option option : arguments.options().keySet()) {
      if (option == Option.LOGD_ONLY || Subcommand.serverOptions().contains(option)) {
        throw new UsageError(option + " is for a new mount. Drop either it or --attach.");
      }
    }
    Handover handover = new Handover();
    AttachedRun run =
        new AttachedRun(directory, arguments.has(Option.LOGCAT) ? Echo.create(eventTags) : null);
    Runtime.getRuntime().addShutdownHook(new Thread(run::finish));
    handover.confirmCode();
    startCommand(handover);
    new CountDownLatch(1).await();
  }

  private void startCommand(Handover handover) {
    handover.once(this::warnOfChroot);
    handover.once(this::warnOfProperties);
    Launcher.detach(true);
    Launcher.reportReady(handover, command.size());
  }

  private void warnOfChroot() {
    boolean isWrapped = WRAPPERS.contains(new File(command.get(0)).getName());
    boolean chroots = hasWordFor("chroot", isWrapped ? command : command.subList(0, 1));
    if (arguments.has(Option.LOGCAT) && !arguments.has(Option.ROOT) && chroots) {
      System.err.println(
          "alogfs: inside a chroot the private /dev is out of reach. Use: alogfs run --root DIR --"
              + " COMMAND");
    }
  }

  private void warnOfProperties() {
    boolean hasOwn = arguments.has(Option.PROP) || arguments.has(Option.PROP_FILE);
    if (hasOwn
        || arguments.has(Option.ROOT)
        || arguments.has(Option.ROM)
        || hasWordFor("system/bin/logcat", command)) {
      PropertyWarning.printIfDue(arguments, hasOwn);
    }
  }

  private static boolean hasWordFor(String program, List<String> words) {
    for (String word : words) {
      if (word.equals(program) || word.endsWith("/" + program)) {
        return true;
      }
    }
    return false;
  }
}
