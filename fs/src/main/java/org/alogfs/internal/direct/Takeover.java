package org.alogfs.internal.direct;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Node;
import org.alogfs.internal.fs.OpenParameters;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;

/**
 * Goes on from where a dead JVM was. It first settles what that one was in the middle of, and then
 * hands back each request that is still unanswered, to be served as if it had just come.
 *
 * <p>It may itself be killed at any point, so each of its steps can be taken twice.
 */
final class Takeover {
  private final Device device;
  private final Request inbox;
  private final Reply reply;
  private final Checkpoints checkpoints;
  private final HeldRequests held;
  private final SharedState state;
  private final SharedLongs step;
  private final Queue<Integer> heldPlaces = new ArrayDeque<>();
  private boolean inboxUnanswered;

  Takeover(
      Device device,
      Request inbox,
      Reply reply,
      Checkpoints checkpoints,
      HeldRequests held,
      SharedState state) {
    this.device = device;
    this.inbox = inbox;
    this.reply = reply;
    this.checkpoints = checkpoints;
    this.held = held;
    this.state = state;
    this.step = state.fields(Layout.STEP);
  }

  /** Must come before anything else is written to a log. */
  void settle() {
    inboxUnanswered = isInboxUnanswered();
    long delivered = step.get(Layout.Step.READ_UNIQUE);
    if (delivered != 0) {
      checkpoints.endDelivery(!reply.isAwaited(delivered));
    }
    device.nodes().forEach(this::restore);
    for (long number = 0; number < step.get(Layout.Step.HANDLES_USED); number++) {
      restoreHandle(number);
    }
    if (inboxUnanswered && inbox.opcode() == Wire.Opcode.WRITE) {
      settleWrite();
    }
    for (int place : held.inherit()) {
      if (held.uniqueAt(place) != inbox.unique() && reply.isAwaited(held.uniqueAt(place))) {
        heldPlaces.add(place);
      } else {
        held.release(place);
      }
    }
  }

  /** Puts the next unanswered request in the inbox. Returns false if there is none left. */
  boolean recallNext() {
    while (inboxUnanswered || !heldPlaces.isEmpty()) {
      if (inboxUnanswered) {
        inboxUnanswered = false;
        if (mayRetry()) {
          return true;
        }
      } else {
        int place = heldPlaces.remove();
        inbox.copyFrom(held.bytesAt(place));
        held.release(place);
        return true;
      }
    }
    return false;
  }

  private boolean isInboxUnanswered() {
    // An interrupt takes no answer, and the kernel sends it only once.
    return inbox.unique() != 0
        && (inbox.opcode() == Wire.Opcode.INTERRUPT || reply.isAwaited(inbox.unique()));
  }

  /**
   * A request that was being served at two deaths is assumed to be their cause, and fails with EIO.
   */
  private boolean mayRetry() {
    if (step.get(Layout.Step.RETRIED_UNIQUE) == inbox.unique()
        && inbox.opcode() != Wire.Opcode.INTERRUPT) {
      reply.sendStatus(
          inbox.unique(),
          device.fault(new IllegalStateException("a request ended the server twice")));
      return false;
    }
    step.publish(Layout.Step.RETRIED_UNIQUE, inbox.unique());
    return true;
  }

  private void settleWrite() {
    Node node = device.node(inbox.nodeId());
    Log log = node.log();
    if (log != null
        && step.get(Layout.Step.WRITE_UNIQUE) == inbox.unique()
        && log.written() != step.get(Layout.Step.WRITTEN_BEFORE)) {
      int stored = Math.min(inbox.writtenBytes().remaining(), node.longestWrite());
      reply.sendResult(inbox.unique(), Wire.WriteOut.BYTES, Wire.WriteOut.SIZE, stored);
      inboxUnanswered = false;
    }
    // From here on, other entries may move the count.
    step.publish(Layout.Step.WRITE_UNIQUE, 0);
  }

  private void restore(Node node) {
    ByteBuffer nodes = state.bytes(Layout.NODES);
    int at = (int) node.inode() * Layout.Node.BYTES;
    node.access()
        .change(
            first ->
                new Attributes(
                    nodes.getInt(at + Layout.Node.PERMISSIONS),
                    nodes.getInt(at + Layout.Node.UID),
                    nodes.getInt(at + Layout.Node.GID),
                    nodes.getLong(at + Layout.Node.TIME)));
  }

  private void restoreHandle(long number) {
    ByteBuffer handles = state.bytes(Layout.HANDLES);
    int at = Checkpoints.offsetOfHandle(number);
    long inode = handles.getLong(at + Layout.Handle.INODE);
    // An open whose reply was never sent is made again.
    if (inode == 0
        || (inboxUnanswered && handles.getLong(at + Layout.Handle.OPEN_UNIQUE) == inbox.unique())) {
      checkpoints.released(number);
      return;
    }
    OpenParameters opening =
        new OpenParameters(
            handles.getInt(at + Layout.Handle.OPEN_FLAGS),
            handles.getInt(at + Layout.Handle.PID),
            handles.getInt(at + Layout.Handle.UID),
            handles.getInt(at + Layout.Handle.SEES_ALL) != 0);
    device
        .reopen(number, device.node(inode), opening)
        .resume(
            handles.getLong(at + Layout.Handle.PLACE),
            handles.getLong(at + Layout.Handle.LOST),
            handles.getInt(at + Layout.Handle.HEADER_VERSION),
            handles.getInt(at + Layout.Handle.APPENDS_SEQUENCE) != 0);
    // Each poller then asks again, and so tells us what it waits for.
    long poller = handles.getLong(at + Layout.Handle.POLLER);
    if (poller != 0) {
      reply.wakePoller(poller);
    }
  }
}
