package org.alogfs.internal.alogfs;

import java.io.IOException;
import org.alogfs.internal.logd.IntakeWarmUp;
import org.alogfs.internal.server.Handover;
import org.alogfs.internal.server.Server;
import org.alogfs.internal.server.ServerOptions;
import org.alogfs.internal.server.Services;
import picocli.CommandLine.Option;

/** Runs a server that lets its caller go once it is ready, unless it is told to stay. */
final class Background {
  @Option(names = "--foreground", description = "Stay until a signal or 'alogfs unmount' ends it.")
  private boolean foreground;

  void serve(ServerOptions options, JournalOption journal) throws InterruptedException {
    new Server(options)
        .serve(
            server -> {
              journal.addTo(server);
              // Unlike run, this server cannot make its writers wait.
              if (options.sockets() != null) {
                warmUpSoon(server);
              }
            },
            this::ready);
  }

  /** After a second, so that a server which is needed only for a moment never pays for it. */
  private static void warmUpSoon(Services server) {
    Thread thread = new Thread(() -> warmUp(server.context.options()), "alogfs-warm-up");
    thread.setDaemon(true);
    server.loop.after(1000, thread::start);
  }

  private static void warmUp(ServerOptions options) {
    try {
      IntakeWarmUp.run(options.abi(), options.store() != null, options.logd().properties());
    } catch (IOException shortOfMemoryOrDescriptors) {
      // The server works without it, and only takes longer to reach its speed.
    }
  }

  private void ready(Handover handover) {
    if (!foreground && Launcher.isWaiting()) {
      Launcher.detach(Launcher.logsToJournal());
      Launcher.reportReady(handover, 0);
    }
  }
}
