package org.alogfs.driver;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.RingSpace;

/**
 * One log, such as main: a ring and its readers. Thread-safe, as is everything opened from it.
 *
 * <pre>{@code
 * LogBuffer log = new LogBuffer(Abi.V1, 64 * 1024);
 * Caller me = Caller.of(pid, tid, uid, true);
 * try (OpenLog file = log.open(AccessMode.READ_WRITE, me)) {
 *   file.write(me, payload);
 *   file.read(me, ByteBuffer.allocate(EntryLayout.MAX_ENTRY_SIZE));
 * }
 * }</pre>
 */
public final class LogBuffer {
  private final Log log;

  /** A log on the heap, with the system's clock. The size is a power of two, 16 KiB to 1 GiB. */
  public LogBuffer(Abi abi, int size) {
    this(Ring.create(abi, ByteBuffer.allocate(Ring.memoryFor(size))), LogClock.system());
  }

  public LogBuffer(Ring ring, LogClock clock) {
    // Modes are for the doors to check, and here there is none.
    Access unused = new Access(new Attributes(0, 0, 0, 0));
    log = new Logs(clock, false).add("", ring.entries, RingSpace.NONE, unused);
  }

  public Abi abi() {
    return log.abi();
  }

  public int size() {
    return log.size();
  }

  /** Opens the log. A reader starts at the oldest entry, and what it may see is fixed now. */
  public OpenLog open(AccessMode mode, Caller caller) {
    return new OpenLog(log.open(mode, caller));
  }

  public LogStatistics statistics() {
    return log.statistics();
  }
}
