package org.alogfs.internal.core;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.driver.Ring;

/**
 * The memory of a ring: a state block, then bytes that wrap around. Native byte order.
 *
 * <pre>
 * 0      8      16        24            32        64             64 + size
 * +------+------+---------+-------------+---------+--------------+
 * | head | tail | written | overwritten | (zeros) | entries ...  |
 * +------+------+---------+-------------+---------+--------------+
 * </pre>
 */
final class RingMemory {
  static final int HEAD = 0;
  static final int TAIL = HEAD + Long.BYTES;
  static final int WRITTEN = TAIL + Long.BYTES;
  static final int OVERWRITTEN = WRITTEN + Long.BYTES;
  static final int STATE_SIZE = 64;

  private final ByteBuffer memory;
  private final int size;

  RingMemory(ByteBuffer memory) {
    this.memory = memory.slice().order(ByteOrder.nativeOrder());
    this.size = checkSize(memory.remaining() - STATE_SIZE);
  }

  static int checkSize(int size) {
    if (!Ring.isValidSize(size)) {
      throw new IllegalArgumentException(
          "a ring's size is a power of two from 16 KiB to 1 GiB, not " + size);
    }
    return size;
  }

  int size() {
    return size;
  }

  long state(int field) {
    return memory.getLong(field);
  }

  /** One aligned store, fenced, so that a killed process leaves its stores in program order. */
  void publish(int field, long value) {
    VarHandle.storeStoreFence();
    memory.putLong(field, value);
    VarHandle.storeStoreFence();
  }

  int unsignedShortAt(long position) {
    int offset = offsetOf(position);
    if (offset < size - 1) {
      return memory.getChar(STATE_SIZE + offset);
    }
    int first = memory.get(STATE_SIZE + offset) & 0xff;
    int second = memory.get(STATE_SIZE) & 0xff;
    return memory.order() == ByteOrder.LITTLE_ENDIAN ? second << 8 | first : first << 8 | second;
  }

  int intAt(long position) {
    int offset = offsetOf(position);
    if (offset <= size - Integer.BYTES) {
      return memory.getInt(STATE_SIZE + offset);
    }
    int first = unsignedShortAt(position);
    int second = unsignedShortAt(position + Short.BYTES);
    return memory.order() == ByteOrder.LITTLE_ENDIAN ? second << 16 | first : first << 16 | second;
  }

  void copyOut(long position, byte[] target, int length) {
    int offset = offsetOf(position);
    int beforeEnd = Math.min(length, size - offset);
    memory.get(STATE_SIZE + offset, target, 0, beforeEnd);
    if (beforeEnd < length) {
      memory.get(STATE_SIZE, target, beforeEnd, length - beforeEnd);
    }
  }

  void copyIn(long position, byte[] source, int length) {
    int offset = offsetOf(position);
    int beforeEnd = Math.min(length, size - offset);
    memory.put(STATE_SIZE + offset, source, 0, beforeEnd);
    if (beforeEnd < length) {
      memory.put(STATE_SIZE, source, beforeEnd, length - beforeEnd);
    }
  }

  private int offsetOf(long position) {
    return (int) position & (size - 1);
  }
}
