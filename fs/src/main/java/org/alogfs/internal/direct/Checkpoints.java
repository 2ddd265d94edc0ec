package org.alogfs.internal.direct;

import java.nio.ByteBuffer;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.fs.Handle;
import org.alogfs.internal.fs.Node;
import org.alogfs.internal.fs.OpenParameters;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedLongs;
import org.alogfs.internal.shared.SharedState;

/**
 * Notes in the shared state what a later JVM could not find out for itself. Each call here stands
 * before the reply that makes its fact known; {@link Takeover} reads them.
 */
final class Checkpoints {
  private final SharedLongs step;
  private final ByteBuffer nodes;
  private final ByteBuffer handles;
  private final SharedLongs handleFields;

  Checkpoints(SharedState state) {
    step = state.fields(Layout.STEP);
    nodes = state.bytes(Layout.NODES);
    handles = state.bytes(Layout.HANDLES);
    handleFields = new SharedLongs(handles);
  }

  static int offsetOfHandle(long number) {
    return (int) number * Layout.Handle.BYTES;
  }

  void changed(Node node) {
    int at = (int) node.inode() * Layout.Node.BYTES;
    Attributes attributes = node.attributes();
    nodes.putLong(at + Layout.Node.TIME, attributes.time());
    nodes.putInt(at + Layout.Node.PERMISSIONS, attributes.permissions());
    nodes.putInt(at + Layout.Node.UID, attributes.uid());
    nodes.putInt(at + Layout.Node.GID, attributes.gid());
  }

  void opened(long unique, long number, Node node, OpenParameters opening, Handle handle) {
    int at = offsetOfHandle(number);
    handles.putLong(at + Layout.Handle.OPEN_UNIQUE, unique);
    handles.putLong(at + Layout.Handle.PLACE, handle.place());
    handles.putLong(at + Layout.Handle.LOST, 0);
    handles.putLong(at + Layout.Handle.POLLER, 0);
    handles.putInt(at + Layout.Handle.OPEN_FLAGS, opening.flags());
    handles.putInt(at + Layout.Handle.PID, opening.pid());
    handles.putInt(at + Layout.Handle.UID, opening.uid());
    handles.putInt(at + Layout.Handle.SEES_ALL, opening.seesAll() ? 1 : 0);
    handles.putInt(at + Layout.Handle.HEADER_VERSION, 1);
    handles.putInt(at + Layout.Handle.APPENDS_SEQUENCE, 0);
    step.put(Layout.Step.HANDLES_USED, Math.max(number + 1, step.get(Layout.Step.HANDLES_USED)));
    handleFields.publish(at + Layout.Handle.INODE, node.inode());
  }

  void released(long number) {
    handleFields.publish(offsetOfHandle(number) + Layout.Handle.INODE, 0);
  }

  void polled(long number, long poller) {
    handleFields.publish(offsetOfHandle(number) + Layout.Handle.POLLER, poller);
  }

  void versionSet(long number, int version) {
    handles.putInt(offsetOfHandle(number) + Layout.Handle.HEADER_VERSION, version);
  }

  void appendsSequence(long number) {
    handles.putInt(offsetOfHandle(number) + Layout.Handle.APPENDS_SEQUENCE, 1);
  }

  /**
   * Call before storing the entry. If the log's count has moved, the next JVM knows it was stored.
   */
  void writing(long unique, Log log) {
    step.put(Layout.Step.WRITTEN_BEFORE, log.written());
    step.publish(Layout.Step.WRITE_UNIQUE, unique);
  }

  /**
   * Call before sending a peeked entry. If the kernel no longer awaits the request, the next JVM
   * knows that the reader got it.
   */
  void delivering(long unique, long number, Handle handle) {
    step.put(Layout.Step.READ_HANDLE, number);
    step.put(Layout.Step.READ_PLACE, handle.place() + 1);
    step.put(Layout.Step.READ_LOST, handle.lost());
    step.publish(Layout.Step.READ_UNIQUE, unique);
  }

  void endDelivery(boolean arrived) {
    if (arrived) {
      int at = offsetOfHandle(step.get(Layout.Step.READ_HANDLE));
      handleFields.put(at + Layout.Handle.PLACE, step.get(Layout.Step.READ_PLACE));
      handleFields.put(at + Layout.Handle.LOST, step.get(Layout.Step.READ_LOST));
    }
    step.publish(Layout.Step.READ_UNIQUE, 0);
  }
}
