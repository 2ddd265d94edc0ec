package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.alogfs.driver.Errno;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.Merge;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Loop;
import org.jspecify.annotations.Nullable;

/** Reads the lines of --kernel-log, and hands them to {@link KernelEntries}. */
public final class KernelLog {
  /** /dev/kmsg gives one record to a read, and refuses a buffer that is too small for it. */
  private static final int LONGEST_LINE = 8192;

  private final int fd;
  private final KernelEntries entries;
  private final Consumer<String> problems;
  private final ByteBuffer chunk = Linux.allocate(LONGEST_LINE);
  private final StringBuilder line = new StringBuilder();

  private Loop.@Nullable Watch watch;
  private boolean afterRecord;

  public KernelLog(
      int fd,
      boolean isDevice,
      long knownUntil,
      Logs logs,
      LogTable ids,
      Consumer<String> problems) {
    this.fd = fd;
    this.problems = problems;
    this.entries =
        new KernelEntries(logs, ids, KernelClock.ofThisMachine(logs::now), isDevice, knownUntil);
  }

  /**
   * Returns the time up to which the log has the kernel's lines already, from a store. A device
   * gives those again, since it starts at its oldest record each time that it is opened.
   */
  public static long storedUntil(Log log) {
    try (Merge merge = new Merge(List.of(log))) {
      merge.seekAfter(Long.MAX_VALUE);
      Follower newest = merge.back();
      return newest == null ? 0 : newest.epochNanos() + TimeUnit.MILLISECONDS.toNanos(1);
    }
  }

  public void start(Loop loop) {
    try {
      watch = loop.watch(fd, Loop.READABLE, events -> readSome());
    } catch (IOException plainFile) {
      loop.task(0, this::readSome).schedule();
    }
  }

  /** Returns whether there is no more for now. */
  private boolean readSome() {
    long count = LIBC.read(fd, Linux.addressOf(chunk), LONGEST_LINE);
    int errno = count < 0 ? Linux.errno() : 0;
    for (int i = 0; i < count; i++) {
      char c = (char) (chunk.get(i) & 0xff);
      if (c == '\n') {
        endLine();
      } else if (line.length() < LONGEST_LINE) {
        line.append(c);
      }
    }
    if (errno == Errors.EPIPE) {
      entries.addWarning("the kernel overwrote lines before they were read");
    } else if (count <= 0 && errno != Errno.EAGAIN && errno != Errors.EINTR) {
      end(errno);
    }
    return count <= 0;
  }

  private void end(int errno) {
    endLine();
    if (watch != null) {
      watch.cancel();
    }
    if (errno != 0) {
      problems.accept("cannot read the kernel log any more: " + Linux.describe(errno));
    }
  }

  private void endLine() {
    String whole = line.toString();
    line.setLength(0);
    // The lines after a record that start with a space are its keys and values.
    if (afterRecord && whole.startsWith(" ")) {
      return;
    }
    afterRecord = KernelLine.isRecord(whole);
    entries.add(whole);
  }
}
