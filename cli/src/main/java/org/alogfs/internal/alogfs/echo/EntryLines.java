package org.alogfs.internal.alogfs.echo;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.logcat.Echo;
import org.alogfs.internal.logd.DropReport;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.LogIds;

/** What 'run --logcat' prints for an entry, and at the end for those that writers dropped. */
public final class EntryLines {
  /**
   * The launcher makes it if the command's writers do not wait: native/waiting/blocking_socket.h.
   */
  public static final Path NO_WAIT_MARK = FileNames.DEFAULT_SOCKETS.resolve(".no-wait");

  private final Echo echo;
  private final AtomicLong reportedDrops = new AtomicLong();

  EntryLines(Echo echo) {
    this.echo = echo;
  }

  /** A report of drops becomes a sentence, which no filter hides. */
  byte[] of(String log, BinaryEntry entry) {
    int dropped =
        LogIds.of(log) == LogIds.EVENTS
            ? DropReport.count(ByteBuffer.wrap(entry.payload()).order(ByteOrder.LITTLE_ENDIAN))
            : 0;
    if (dropped == 0) {
      return echo.format(log, entry);
    }
    reportedDrops.addAndGet(dropped);
    return sentence(
        "process "
            + entry.pid()
            + " dropped "
            + entries(dropped)
            + " here, sent faster than the server could take them.");
  }

  /** Counts the drops that were reported to this object. */
  long reportedDrops() {
    return reportedDrops.get();
  }

  /** Returns no lines if nothing is known or suspected to be lost. */
  static byte[] summary(long reportedDrops, long fullBuffers, long fullQueue) {
    ByteArrayOutputStream lines = new ByteArrayOutputStream();
    if (reportedDrops > 0) {
      lines.writeBytes(
          sentence("in all, writers reported that they dropped " + entries(reportedDrops) + "."));
    }
    // Writers that wait fill a short queue all the time, and a burst may well end just then.
    if (fullBuffers > 0 || (fullQueue > 0 && Files.exists(NO_WAIT_MARK))) {
      lines.writeBytes(
          sentence(
              "a writer filled its buffer and reported no drop afterwards, so it may have lost the end of its burst."));
    }
    return lines.toByteArray();
  }

  private static String entries(long count) {
    return count + (count == 1 ? " entry" : " entries");
  }

  private static byte[] sentence(String text) {
    return ("alogfs: " + text + "\n").getBytes(US_ASCII);
  }
}
