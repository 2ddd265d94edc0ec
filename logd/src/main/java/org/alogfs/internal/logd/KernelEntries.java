package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.linux.Proc;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.Priorities;
import org.jspecify.annotations.Nullable;

/** Stores the kernel's lines as entries: decides the log, the time and the owner of each. */
final class KernelEntries {
  private static final byte STRING = 2;

  /** Audit records are stamped by a clock that lags by up to a tick or two. */
  private static final long STAMP_LAG = TimeUnit.MILLISECONDS.toNanos(20);

  private final Logs logs;
  private final LogTable ids;
  private final KernelClock clock;
  private final boolean isDevice;
  private final boolean pidsAreOurs;

  /** Lines up to this time of day are in the store already. */
  private final long knownUntil;

  /** No later line can be in the store, even if the time of day is set back. */
  private final long stampAtStart;

  /** The last line that went to the log kernel. */
  private @Nullable KernelLine previous;

  /** Only a device's lines are known to have the kernel's own pids and stamps. */
  KernelEntries(Logs logs, LogTable ids, KernelClock clock, boolean isDevice, long knownUntil) {
    this.logs = logs;
    this.ids = ids;
    this.clock = clock;
    this.isDevice = isDevice;
    this.pidsAreOurs = !isDevice || Proc.hasKernelsPids();
    this.knownUntil = knownUntil;
    this.stampAtStart = clock.awakeTime();
  }

  void add(String text) {
    KernelLine line = KernelLine.parse(text);
    boolean continuesMessage = !KernelLine.isRecord(text) && line.hasPrefixOf(previous);
    AuditLine audit = line.isKernels() && !continuesMessage ? AuditLine.parse(line.text()) : null;
    previous = audit == null ? line : null;
    boolean isStamped = line.sinceBoot() >= 0;
    long time = isStamped ? clock.timeOfStamp(line.sinceBoot()) : logs.now();
    if (line.text().isEmpty() || (time <= knownUntil && line.sinceBoot() <= stampAtStart)) {
      return;
    }
    logs.catchUp();
    long earliest = isStamped ? clock.earliestTimeOfStamp(line.sinceBoot()) : time;
    if (audit != null) {
      addAudit(audit, Math.min(audit.epochNanos(), isDevice ? earliest : logs.now()));
      return;
    }
    KernelLine.Tagged tagged = line.tagged();
    ByteBuffer payload = KernelLine.payload(line.priority(), tagged.tag(), tagged.message());
    // The running kernel quotes users' names in many lines, so a pid in one proves no owner.
    int uid = isDevice ? 0 : ownerOf(line.pid(), earliest).orElse(0);
    append(LogIds.KERNEL, line.pid(), uid, time, payload);
  }

  void addWarning(String message) {
    append(LogIds.KERNEL, 0, 0, logs.now(), KernelLine.payload(Priorities.WARN, "alogfs", message));
  }

  private void addAudit(AuditLine audit, long earliest) {
    int pid = audit.pid() == 0 ? (int) ProcessHandle.current().pid() : audit.pid();
    OptionalInt owner = ownerOf(pid, earliest);
    int uid =
        owner.isPresent() && !audit.namesUserOtherThan(owner.getAsInt())
            ? owner.getAsInt()
            : LIBC.geteuid();
    ByteBuffer event =
        ByteBuffer.allocate(DatagramLayout.ANDROID_MAX_PAYLOAD).order(ByteOrder.LITTLE_ENDIAN);
    event.putInt(AuditLine.EVENT_TAG).put(STRING);
    int length = Math.min(audit.event().length(), event.remaining() - Integer.BYTES);
    event.putInt(length).put(audit.event().getBytes(ISO_8859_1), 0, length).flip();
    append(LogIds.EVENTS, pid, uid, audit.epochNanos(), event);
    ByteBuffer text = KernelLine.payload(audit.priority(), audit.tag(), audit.message());
    append(LogIds.MAIN, pid, uid, audit.epochNanos(), text);
  }

  /**
   * The owner may read the entry, so it must not be that of a stranger with the same number: one in
   * another pid namespace, or one that started after the line was printed.
   */
  private OptionalInt ownerOf(int pid, long printed) {
    if (pid == 0 || !pidsAreOurs) {
      return OptionalInt.empty();
    }
    // The start is read after the uid, so a number that is reused in between counts as too young.
    ProcThread process = new ProcThread(pid);
    long started = process.uptimeAtStart().orElse(-1);
    return started >= 0 && clock.timeOfUptime(started) <= printed + STAMP_LAG
        ? process.uid()
        : OptionalInt.empty();
  }

  private void append(int logId, int pid, int uid, long time, ByteBuffer payload) {
    ids.get(logId).append(pid, pid, uid, time, payload, payload.remaining());
  }
}
