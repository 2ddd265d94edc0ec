package org.alogfs.internal.alogfs.echo;

import java.util.List;
import org.alogfs.internal.alogfs.serve.Launcher;
import org.alogfs.internal.core.Alarm;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Merge;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.logcat.Echo;
import org.alogfs.internal.logd.Drops;
import org.alogfs.internal.services.Services;

/** Takes each new entry of this server as it is written, so none is overwritten unseen. */
public final class OwnServerEcho {
  private final Merge reader;
  private final Alarm alarm;
  private final EntryLines lines;
  private final PrintQueue queue;

  private OwnServerEcho(List<Log> logs, Echo echo, PrintQueue queue) {
    this.reader = new Merge(logs);
    this.alarm = new Alarm(logs, this::takeNew);
    this.lines = new EntryLines(echo);
    this.queue = queue;
  }

  public static void attach(Services server, Echo echo) {
    PrintQueue queue = QueuePrinter.start(server.context.state());
    Drops drops = new Drops(server.context.state());
    server.context.atEnd(
        () ->
            queue.finish(
                EntryLines.summary(
                    drops.of(Drops.Cause.WRITERS_LOST),
                    drops.of(Drops.Cause.FULL_BUFFERS),
                    drops.of(Drops.Cause.FULL_QUEUE)),
                Launcher::isAlive));
    // The entries that a store has kept are an earlier command's, so we start after them.
    server
        .context
        .state()
        .initialize(() -> queue.add(new byte[0], server.logSet.logs().sequence()));
    echo.nameEventsBy(server.tags::nameOf);
    OwnServerEcho printer = new OwnServerEcho(server.logSet.shareable(), echo, queue);
    printer.reader.seekAfter(queue.sequence());
    printer.takeNew();
  }

  private void takeNew() {
    alarm.set();
    for (Follower entry = reader.peek(); entry != null; entry = reader.peek()) {
      BinaryEntry bytes = new BinaryEntry(entry.toVersion2().array(), false);
      queue.add(lines.of(entry.log().name(), bytes), entry.sequence());
      entry.next();
    }
  }
}
