package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.Priorities;
import org.jspecify.annotations.Nullable;

/** Turns the lines of --kernel-log into entries. */
public final class KernelLog {
  /** /dev/kmsg gives one record to a read, and refuses a buffer that is too small for it. */
  private static final int LONGEST_LINE = 8192;

  private static final byte STRING = 2;

  private final int fd;
  private final Logs logs;
  private final LogTable ids;
  private final Consumer<String> problems;
  private final ByteBuffer chunk = Linux.allocate(LONGEST_LINE);
  private final StringBuilder line = new StringBuilder();
  private final long bootNanos;

  /** Lines up to this stamp are in the store already. */
  private final long knownUntil;

  private final boolean pidsAreOurs;

  private Loop.@Nullable Watch watch;
  private boolean afterRecord;

  /** Only a device's lines are known to have the kernel's own pids. */
  public KernelLog(
      int fd,
      boolean isDevice,
      long knownUntil,
      Logs logs,
      LogTable ids,
      Consumer<String> problems) {
    this.fd = fd;
    this.logs = logs;
    this.ids = ids;
    this.problems = problems;
    this.knownUntil = knownUntil;
    this.pidsAreOurs = !isDevice || Proc.hasKernelsPids();
    // On Linux this is CLOCK_MONOTONIC, which the kernel stamps its lines by.
    this.bootNanos = logs.now() - System.nanoTime();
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
      text(
          LogIds.KERNEL,
          0,
          0,
          logs.now(),
          Priorities.WARN,
          "alogfs",
          "the kernel overwrote lines before they were read");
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
    KernelLine parsed = KernelLine.parse(whole);
    long stamp = parsed.sinceBoot() < 0 ? logs.now() : bootNanos + parsed.sinceBoot();
    if (parsed.text().isEmpty() || stamp <= knownUntil) {
      return;
    }
    logs.catchUp();
    AuditLine audit = AuditLine.parse(parsed.text());
    if (audit != null) {
      audit(audit);
      return;
    }
    KernelLine.Tagged tagged = parsed.tagged();
    int uid = ownerOf(parsed.pid(), 0);
    text(
        LogIds.KERNEL, parsed.pid(), uid, stamp, parsed.priority(), tagged.tag(), tagged.message());
  }

  private void audit(AuditLine audit) {
    int pid = audit.pid() == 0 ? (int) ProcessHandle.current().pid() : audit.pid();
    int uid = ownerOf(pid, LIBC.geteuid());
    ByteBuffer event =
        ByteBuffer.allocate(DatagramLayout.ANDROID_MAX_PAYLOAD).order(ByteOrder.LITTLE_ENDIAN);
    event.putInt(AuditLine.EVENT_TAG).put(STRING);
    int length = Math.min(audit.event().length(), event.remaining() - Integer.BYTES);
    event.putInt(length).put(audit.event().getBytes(ISO_8859_1), 0, length).flip();
    ids.get(LogIds.EVENTS).append(pid, pid, uid, audit.epochNanos(), event, event.remaining());
    text(LogIds.MAIN, pid, uid, audit.epochNanos(), audit.priority(), audit.tag(), audit.message());
  }

  /** The owner may read the entry, so it must not be that of a stranger with the same number. */
  private int ownerOf(int pid, int otherwise) {
    return pid != 0 && pidsAreOurs ? new ProcThread(pid).uid().orElse(otherwise) : otherwise;
  }

  private void text(
      int logId, int pid, int uid, long stamp, int priority, String tag, String message) {
    ByteBuffer payload = KernelLine.payload(priority, tag, message);
    ids.get(logId).append(pid, pid, uid, stamp, payload, payload.remaining());
  }
}
