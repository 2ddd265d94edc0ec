package org.alogfs.internal.alogfs;

import java.nio.ByteBuffer;
import org.alogfs.client.LogEntry;
import org.alogfs.driver.AccessMode;
import org.alogfs.driver.Caller;
import org.alogfs.driver.EntryLayout;
import org.alogfs.driver.Ioctl;
import org.alogfs.driver.IoctlArgument;
import org.alogfs.internal.core.Descriptor;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.logcat.Echo;

/** Takes each new entry of a log in this server as it is written, so none is overwritten unseen. */
final class Tap implements Runnable {
  private static final Caller SERVER = Caller.of(0, 0, 0, true);

  private final String name;
  private final Descriptor reader;
  private final Echo echo;
  private final ByteBuffer entry = ByteBuffer.allocate(EntryLayout.MAX_ENTRY_SIZE);

  private Tap(String name, Log log, Echo echo) {
    this.name = name;
    this.reader = log.open(AccessMode.READ, SERVER);
    this.echo = echo;
  }

  static void attach(String name, Log log, Echo echo) {
    Tap tap = new Tap(name, log, echo);
    tap.reader.ioctl(SERVER, Ioctl.SET_VERSION, IoctlArgument.of(2));
    // What a store kept is an earlier command's.
    for (long old = log.statistics().entries(); old > 0; old--) {
      tap.reader.read(SERVER, tap.entry.clear());
    }
    tap.reader.onNextWrite(tap);
  }

  @Override
  public void run() {
    reader.onNextWrite(this);
    while (reader.read(SERVER, entry.clear()) > 0) {
      echo.print(name, LogEntry.of(entry.flip()));
    }
  }
}
