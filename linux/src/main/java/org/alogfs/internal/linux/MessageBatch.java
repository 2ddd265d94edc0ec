package org.alogfs.internal.linux;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;

/**
 * Messages that one call receives or sends, each in a place of its own. The kernel notes each one's
 * length as it goes, so memory that outlives us tells how far a call got.
 *
 * <pre>
 * | struct mmsghdr | struct iovec | control | ... for each, and then the places
 * </pre>
 */
public final class MessageBatch {
  private static final int IOV = 16;
  private static final int IOV_COUNT = 24;
  private static final int CONTROL = 32;
  private static final int CONTROL_LENGTH = 40;
  private static final int TRANSFERRED = 56;
  private static final int HEADER_BYTES = 64;
  private static final int IOVEC_BYTES = 16;

  // A control message with a struct ucred, and no room for descriptors.
  private static final int CONTROL_BYTES = 32;
  private static final int PID = 16;
  private static final int UID = 20;
  private static final int GID = 24;

  /** What {@link #length} gives for a message that no call has reached. */
  public static final int UNTOUCHED = -1;

  private final ByteBuffer memory;
  private final long address;
  private final int capacity;
  private final int placeBytes;
  private final int iovecs;
  private final int controls;
  private final int places;

  /** Keeps the lengths that are in the memory, so a JVM can go on with a dead one's batch. */
  public MessageBatch(ByteBuffer memory, int capacity, int placeBytes) {
    this.memory = memory;
    this.address = Linux.addressOf(memory);
    this.capacity = capacity;
    this.placeBytes = placeBytes;
    iovecs = capacity * HEADER_BYTES;
    controls = iovecs + capacity * IOVEC_BYTES;
    places = controls + capacity * CONTROL_BYTES;
    for (int i = 0; i < capacity; i++) {
      memory.putLong(i * HEADER_BYTES + IOV, address + iovecs + (long) i * IOVEC_BYTES);
      memory.putLong(i * HEADER_BYTES + IOV_COUNT, 1);
      memory.putLong(iovecs + i * IOVEC_BYTES, address + offset(i));
    }
  }

  public static int memoryFor(int capacity, int placeBytes) {
    return capacity * (HEADER_BYTES + IOVEC_BYTES + CONTROL_BYTES + placeBytes);
  }

  /** Returns where in the memory a message's bytes are. */
  public int offset(int index) {
    return places + index * placeBytes;
  }

  /** Makes every place ready to receive a message and its sender's credentials. */
  public void prepareToReceive() {
    for (int i = 0; i < capacity; i++) {
      memory.putLong(iovecs + i * IOVEC_BYTES + Long.BYTES, placeBytes);
      memory.putLong(i * HEADER_BYTES + CONTROL, address + controls + (long) i * CONTROL_BYTES);
      reset(i);
    }
  }

  /** Makes a place that has received ready again. */
  public void reset(int index) {
    // The message's effects must be in memory before its length is cleared, in case of a kill.
    VarHandle.storeStoreFence();
    memory.putLong(index * HEADER_BYTES + CONTROL_LENGTH, CONTROL_BYTES);
    memory.putInt(index * HEADER_BYTES + TRANSFERRED, UNTOUCHED);
  }

  public void prepareToSend(int index, int length) {
    memory.putLong(iovecs + index * IOVEC_BYTES + Long.BYTES, length);
    memory.putInt(index * HEADER_BYTES + TRANSFERRED, UNTOUCHED);
  }

  /** Returns how many were waiting, up to the capacity. */
  public int receive(int fd) {
    return Math.max(0, LIBC.recvmmsg(fd, address, capacity, UnixSockets.NOW_AND_QUIETLY, 0));
  }

  /** Returns how many the socket took, or a negated errno if none. */
  public int send(int fd, int count) {
    int sent = LIBC.sendmmsg(fd, address, count, UnixSockets.NOW_AND_QUIETLY);
    return sent < 0 ? -Linux.errno() : sent;
  }

  public int length(int index) {
    return memory.getInt(index * HEADER_BYTES + TRANSFERRED);
  }

  public int pid(int index) {
    return memory.getInt(controls + index * CONTROL_BYTES + PID);
  }

  public int uid(int index) {
    return memory.getInt(controls + index * CONTROL_BYTES + UID);
  }

  public int gid(int index) {
    return memory.getInt(controls + index * CONTROL_BYTES + GID);
  }
}
