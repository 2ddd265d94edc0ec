package org.alogfs.internal.alogfs.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/**
 * Reads the pseudo-terminal that is /dev/kmsg under a run with no mount of its own: see
 * native/run/kmsg_terminal.h. A terminal does not keep writes apart, so a record ends at a newline,
 * before the level that starts another, or when no more has been written.
 */
public final class KmsgTerminal {
  private static final int FD = Integer.getInteger("alogfs.kmsgFd", -1);

  /** Within a whole line, a level starts a record only before a tag: "&lt;3&gt;apexd:". */
  private static final Pattern RECORD_END = Pattern.compile("\\n|(?<=.)(?=<\\d{1,3}>[\\w.-]++:)");

  /**
   * Text with no newline at its end is from a writer that sends none, so any word will do there.
   */
  private static final Pattern NEXT_LEVEL = Pattern.compile("(?=<\\d{1,3}>\\w)");

  /** The terminal takes this much in one piece. With more, a writer may be waiting in mid-line. */
  private static final int UNSPLIT_BYTES = 2048;

  private static final int MID_LINE_MILLIS = 500;

  /** All that a terminal can hold takes fewer. */
  private static final int MOST_READS = 64;

  private final Loop loop;
  private final Consumer<String> records;
  private final ByteBuffer chunk = Linux.allocate(4096);
  private final StringBuilder unfinished = new StringBuilder();
  private long readSinceRecordEnd;
  private Loop.@Nullable Timer timer;

  /** Each record has a char for each byte. They come on the loop's thread, with its lock held. */
  public KmsgTerminal(Loop loop, Consumer<String> records) {
    this.loop = loop;
    this.records = records;
    try {
      loop.watch(FD, Loop.READABLE, events -> readWritten());
    } catch (IOException e) {
      throw new UserError(
          "cannot watch /dev/kmsg: %s. Raise the limits that 'ulimit -a' shows.",
          UserError.reason(e));
    }
  }

  /** Returns its path from /dev, or null if the launcher could not make one. */
  static @Nullable Path name() {
    return FD < 0 ? null : Path.of(System.getProperty("alogfs.kmsgTerminal"));
  }

  public static boolean exists() {
    return FD >= 0;
  }

  /** Hands on all that has been written. Call it with the loop's lock held. */
  public void finish() {
    readWritten();
    endRecord();
  }

  private void readWritten() {
    if (timer != null) {
      timer.cancel();
    }
    for (int reads = 0; reads < MOST_READS; reads++) {
      int count = (int) LIBC.read(FD, Linux.addressOf(chunk), chunk.capacity());
      if (count <= 0) {
        break;
      }
      readSinceRecordEnd += count;
      unfinished.append(ISO_8859_1.decode(chunk.slice(0, count)));
      takeWholeRecords();
    }
    if (unfinished.length() == 0 || readSinceRecordEnd < UNSPLIT_BYTES) {
      endRecord();
    } else {
      timer = loop.after(MID_LINE_MILLIS, this::endRecord);
    }
  }

  private void takeWholeRecords() {
    String[] parts = RECORD_END.split(unfinished, -1);
    for (int i = 0; i < parts.length - 1; i++) {
      handOn(parts[i]);
    }
    unfinished.replace(0, unfinished.length(), parts[parts.length - 1]);
    // Of a line that is too long for one record, only the last piece can still grow.
    int lastPiece =
        (unfinished.length() - 1) / Device.LONGEST_KMSG_RECORD * Device.LONGEST_KMSG_RECORD;
    handOn(unfinished.substring(0, lastPiece));
    unfinished.delete(0, lastPiece);
  }

  private void endRecord() {
    NEXT_LEVEL.splitAsStream(unfinished).forEach(this::handOn);
    unfinished.setLength(0);
    readSinceRecordEnd = 0;
  }

  private void handOn(String text) {
    Device.kmsgRecords(text).forEach(records);
  }
}
