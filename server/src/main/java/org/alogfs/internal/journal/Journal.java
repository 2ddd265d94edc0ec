package org.alogfs.internal.journal;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.alogfs.driver.Errno;
import org.alogfs.internal.core.Alarm;
import org.alogfs.internal.core.Follower;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.Merge;
import org.alogfs.internal.linux.Deadline;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.MessageBatch;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;
import org.jspecify.annotations.Nullable;

/**
 * Sends each new entry to journald. It is one more reader of the rings, so a journal that is slow
 * or absent holds up nobody, and catches up from them. It runs on the loop.
 */
public final class Journal {
  public static final Path DEFAULT_SOCKET = Path.of("/run/systemd/journal/socket");

  private static final int RETRY_MILLISECONDS = 500;
  private static final int LAST_SECONDS = 5;

  private final Path socket;
  private final Logs logs;
  private final List<Log> forwarded;
  private final Loop loop;
  private final EntryText.Decoder decoder;
  private final Merge reader;
  private final Alarm alarm;
  private final Loop.Task task;
  private final ByteBuffer memory;
  private final MessageBatch batch;
  private final SharedLongs progress;
  private final long lostBefore;
  private int fd = -1;
  private Loop.@Nullable Watch watch;

  /** Why the journal cannot be reached, or empty. */
  private String problem = "";

  public Journal(
      Path socket,
      Logs logs,
      List<Log> forwarded,
      Loop loop,
      SharedState state,
      EntryText.Decoder decoder) {
    this.socket = socket;
    this.logs = logs;
    this.forwarded = forwarded;
    this.loop = loop;
    this.decoder = decoder;
    memory = state.bytes(Layout.JOURNAL_BATCH);
    batch = new MessageBatch(memory, Layout.Journal.BATCH, JournalMessage.LONGEST);
    Linux.pin(memory, batch.offset(0));
    progress = state.fields(Layout.JOURNAL);
    state.initialize(() -> progress.publish(Layout.Journal.PLACE, logs.sequence()));
    noteSent();
    lostBefore = progress.get(Layout.Journal.LOST);
    reader = new Merge(forwarded);
    reader.resumeAfter(progress.get(Layout.Journal.PLACE));
    task = loop.task(0, this::sendSome);
    alarm = new Alarm(forwarded, task::schedule);
    connect();
    task.schedule();
  }

  /** Adds what 'alogfs status' shows. */
  public void describe(Map<String, Object> facts) {
    facts.put("journal.socket", socket.toString());
    facts.put("journal.sent", progress.get(Layout.Journal.SENT));
    facts.put("journal.backlog", backlog());
    facts.put("journal.lost", lostBefore + reader.lost());
    if (!problem.isEmpty()) {
      facts.put("journal.error", problem);
    }
  }

  /** Gives the loop a moment to send the last entries. Call it without the lock. */
  public void finish() {
    logs.runLocked(
        () -> {
          if (fd < 0 && connect()) {
            task.schedule();
          }
        });
    Deadline deadline = new Deadline(LAST_SECONDS);
    while (logs.locked(() -> fd >= 0 && backlog() > 0) && deadline.pause()) {
      Thread.onSpinWait();
    }
    long missed = logs.locked(() -> backlog() + lostBefore + reader.lost());
    if (missed > 0) {
      throw new UserError(
          "entries that never reached the journal at %s: %d. Check that journald runs, or raise"
              + " --size.",
          socket, missed);
    }
  }

  private long backlog() {
    long entries = 0;
    for (Log log : forwarded) {
      entries += Objects.requireNonNull(reader.statistics(log)).backlogEntries();
    }
    return entries;
  }

  private boolean sendSome() {
    if (reader.peek() == null) {
      alarm.set();
      return true;
    }
    if (fd < 0 && !connect()) {
      loop.after(RETRY_MILLISECONDS, task::schedule);
      return true;
    }
    long lost = lostBefore + reader.lost();
    int count = gather();
    int sent = batch.send(fd, count);
    if (sent > 0) {
      noteSent();
      progress.put(Layout.Journal.LOST, lost);
    }
    if (sent < count) {
      reader.seekAfter(sequenceAt(Math.max(0, sent)) - 1);
    }
    if (sent == -Errno.EAGAIN) {
      Objects.requireNonNull(watch).await(Loop.WRITABLE | Loop.ONCE);
    } else if (sent < 0) {
      disconnect(Linux.describe(-sent));
      loop.after(sent == -Errors.ECONNREFUSED ? 0 : RETRY_MILLISECONDS, task::schedule);
    }
    return sent < 0;
  }

  private int gather() {
    int count = 0;
    for (Follower entry = reader.peek();
        entry != null && count < Layout.Journal.BATCH;
        entry = reader.peek()) {
      byte[] payload = new byte[entry.payloadLength()];
      entry.copyPayload(ByteBuffer.wrap(payload), 0);
      ByteBuffer message = memory.slice(batch.offset(count), JournalMessage.LONGEST);
      JournalMessage.write(entry, decoder.decode(payload, entry.log().isBinary()), message);
      // In this order, a place that looks sent has its own entry's number or an old one.
      batch.prepareToSend(count, message.position());
      progress.publish(Layout.Journal.SEQUENCES + count++ * Long.BYTES, entry.sequence());
      entry.next();
    }
    return count;
  }

  /** Goes by the lengths that the kernel has put in the batch, which a kill does not lose. */
  private void noteSent() {
    for (int i = 0; i < Layout.Journal.BATCH; i++) {
      if (batch.length(i) > 0 && sequenceAt(i) > progress.get(Layout.Journal.PLACE)) {
        progress.publish(Layout.Journal.PLACE, sequenceAt(i));
        progress.put(Layout.Journal.SENT, progress.get(Layout.Journal.SENT) + 1);
      }
    }
  }

  private long sequenceAt(int index) {
    return progress.get(Layout.Journal.SEQUENCES + index * Long.BYTES);
  }

  private boolean connect() {
    try {
      fd = UnixSockets.create(UnixSockets.DATAGRAM);
      int errno = UnixSockets.connect(fd, socket);
      if (errno != 0) {
        throw new IOException(Linux.describe(errno));
      }
      watch = loop.watch(fd, Loop.ONCE, events -> task.schedule());
      problem = "";
    } catch (IOException e) {
      disconnect(UserError.reason(e));
    }
    return fd >= 0;
  }

  private void disconnect(String why) {
    if (watch != null) {
      watch.cancel();
      watch = null;
    }
    LIBC.close(fd);
    fd = -1;
    problem = why;
  }
}
