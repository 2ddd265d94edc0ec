package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import org.alogfs.internal.logcat.Echo;
import org.alogfs.internal.server.LongQueue;
import org.alogfs.internal.server.PrivateDev;
import org.alogfs.internal.server.Remote;
import org.alogfs.internal.shared.SharedState;

/**
 * The JVM's part of 'alogfs run --attach', where it is a client of a server that others use too.
 */
final class AttachedRun {
  private final Path directory;
  private final Remote server;

  /** Shows the server's doors in the private /dev. */
  AttachedRun(Path given) {
    directory = PrivateDev.attach(given);
    server = new Remote(directory);
    server.count("logd.queue").ifPresent(LongQueue::warnIfShort);
  }

  /** Prints the command's entries from now on. Returns the step that prints the last. */
  Runnable print(Echo echo) {
    long fullBefore = fullBuffers();
    EntryLines lines = new EntryLines(echo);
    Outsiders outsiders = new Outsiders(directory, Launcher.pid());
    Spool spool = SpoolPrinter.start(SharedState.unshared());
    Runnable catchUp =
        echo.follow(
            directory,
            (log, entry) -> {
              if (!outsiders.include(entry.pid())) {
                spool.add(lines.of(log, entry), 0);
              }
            });
    return () -> {
      catchUp.run();
      spool.finish(
          EntryLines.summary(lines.reportedDrops(), fullBuffers() > fullBefore), Launcher::isAlive);
    };
  }

  /** The server counts for all its writers. One that has ended, or is older, says nothing. */
  private long fullBuffers() {
    return server.count("logd.full_buffers").orElse(0);
  }
}
