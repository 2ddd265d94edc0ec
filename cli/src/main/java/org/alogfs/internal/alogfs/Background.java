package org.alogfs.internal.alogfs;

import org.alogfs.internal.server.Server;
import org.alogfs.internal.server.ServerOptions;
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
                server.warmUpSoon(options);
              }
            },
            this::ready);
  }

  private void ready() {
    if (!foreground && Launcher.isWaiting()) {
      Launcher.detach(Launcher.logsToJournal());
      Launcher.reportReady(0);
    }
  }
}
