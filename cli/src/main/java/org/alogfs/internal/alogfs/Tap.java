package org.alogfs.internal.alogfs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.alogfs.client.LogEntry;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Merge;
import org.alogfs.internal.logcat.Echo;

/** Takes each new entry of a log in this server as it is written, so none is overwritten unseen. */
final class Tap implements Runnable {
  private final Log log;
  private final Merge reader;
  private final Echo echo;
  private final ByteBuffer bytes =
      ByteBuffer.allocate(EntryLayout.MAX_ENTRY_SIZE).order(ByteOrder.nativeOrder());

  private Tap(Log log, Echo echo) {
    this.log = log;
    this.reader = new Merge(List.of(log));
    this.echo = echo;
  }

  static void attach(Log log, Echo echo) {
    Tap tap = new Tap(log, echo);
    // What a store kept is an earlier command's.
    tap.reader.seekAfter(Long.MAX_VALUE);
    log.addWaiter(tap);
  }

  @Override
  public void run() {
    log.addWaiter(this);
    for (Follower entry = reader.peek(); entry != null; entry = reader.peek()) {
      entry.copyAsVersion2(bytes.clear());
      echo.print(log.name(), LogEntry.of(bytes.flip()));
      entry.next();
    }
  }
}
