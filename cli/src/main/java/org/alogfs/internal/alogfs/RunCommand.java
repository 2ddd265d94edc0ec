package org.alogfs.internal.alogfs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.alogfs.client.EventTags;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logcat.Echo;
import org.alogfs.internal.server.Handover;
import org.alogfs.internal.server.PrivateDev;
import org.alogfs.internal.server.Server;
import org.alogfs.internal.server.Services;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The JVM's part of 'alogfs run'. The launcher has made the namespace; we fill its /dev and say so.
 * The launcher then runs the command, and ends us with SIGTERM after it.
 */
@Command(
    name = "run",
    description =
        "Run a command with a /dev/log and logd's sockets of its own. The host sees no change.",
    showEndOfOptionsDelimiterInUsageHelp = true)
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--logcat", description = "Print the command's entries on standard error.")
  private boolean logcat;

  @Option(
      names = "--attach",
      paramLabel = "DIR",
      description = "Use this mount or socket directory, not a new one.")
  private @Nullable Path attach;

  @Option(names = "--logd-only", description = "Serve only the sockets, which takes no FUSE.")
  private boolean logdOnly;

  @Option(
      names = "--map-root",
      description = "Without root, show the user as root, whose properties Android trusts.")
  private boolean mapRoot;

  @Option(
      names = "--wait",
      description = "Make Android's writers wait even if that disables setuid programs.")
  private boolean wait;

  @Option(names = "--no-wait", description = "Let Android's writers drop entries, as on Android.")
  private boolean noWait;

  @Option(
      names = "--root",
      paramLabel = "DIR",
      description = "Run the command chrooted in DIR, with the private /dev and /proc there.")
  private @Nullable Path root;

  @Mixin private MountOptions options;

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      description = "The program and its arguments.")
  private List<String> command = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!Launcher.isWaiting()) {
      throw new UserError("run needs the launcher's namespace. Start it as: alogfs run -- COMMAND");
    }
    if (wait && noWait) {
      throw new ParameterException(spec.commandLine(), "give --wait or --no-wait, not both.");
    }
    if (logcat && root == null && command.get(0).matches("(.*/)?chroot")) {
      System.err.println(
          "alogfs: inside a chroot the private /dev is out of reach. Use: alogfs run --root DIR --"
              + " COMMAND");
    }
    if (attach == null) {
      serve();
    } else {
      attach(attach);
    }
    return 0;
  }

  private void serve() throws InterruptedException {
    options.adaptToRun(eventTags());
    Path nodes = logdOnly ? null : PrivateDev.LOG;
    new Server(options.toServerOptions(nodes, PrivateDev.SOCKETS, spec.commandLine()))
        .serve(this::setUp, this::startCommand);
  }

  private void setUp(Services server) {
    options.journal.addTo(server);
    if (logcat) {
      OwnServerEcho.attach(server, Echo.create(eventTags()));
    }
    // Last, so that at the end /dev/kmsg is emptied before those two pass on their last entries.
    PrivateDev.furnish(server, !logdOnly);
  }

  private void attach(Path mount) throws IOException, InterruptedException {
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      if (!Set.of("--attach", "--logcat", "--map-root", "--root", "--wait", "--no-wait")
          .contains(option.longestName())) {
        throw new ParameterException(
            spec.commandLine(),
            option.longestName() + " is for a new mount. Drop either it or --attach.");
      }
    }
    AttachedRun run = new AttachedRun(mount, logcat ? Echo.create(eventTags()) : null);
    Runtime.getRuntime().addShutdownHook(new Thread(run::finish));
    startCommand(new Handover());
    new CountDownLatch(1).await();
  }

  /** Returns null to leave the host's in force. */
  private @Nullable Path eventTags() {
    return root == null ? null : RootFiles.find(root.toAbsolutePath(), EventTags.SYSTEM_FILE);
  }

  /** bionic trusts only an area that root owns, as seen from the program's user namespace. */
  private void warnIfPropertiesAreIgnored() {
    boolean matters =
        root != null
            || options.setsProperties()
            || command.stream().anyMatch(word -> word.endsWith("system/bin/logcat"));
    if (matters && PrivateDev.hasPropertiesThatAndroidIgnores()) {
      System.err.println(
          "alogfs: Android's programs will ignore the properties, because root does not own them"
              + " here: --prop does not reach them, and logcat of Android 13 and later hangs. "
              + (mapRoot || attach != null ? "Run as root." : "Add --map-root, or run as root."));
    }
  }

  private void startCommand(Handover handover) {
    handover.once(this::warnIfPropertiesAreIgnored);
    Launcher.detach(true);
    Launcher.reportReady(handover, command.size());
  }
}
