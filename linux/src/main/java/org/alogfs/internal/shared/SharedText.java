package org.alogfs.internal.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** A text in the shared state, replaced atomically: a kill leaves the old text or the new. */
public final class SharedText {
  private final ByteBuffer memory;
  private final SharedLongs fields;
  private final int halfBytes;

  SharedText(ByteBuffer memory) {
    this.memory = memory;
    this.fields = new SharedLongs(memory);
    this.halfBytes = (memory.capacity() - Layout.Text.HALVES) / 2;
  }

  public String get() {
    long current = fields.get(Layout.Text.CURRENT);
    return UTF_8.decode(memory.slice(offsetOf(current % 2), (int) (current / 2))).toString();
  }

  /** What does not fit is cut off. */
  public void set(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int length = Math.min(bytes.length, halfBytes);
    long half = 1 - fields.get(Layout.Text.CURRENT) % 2;
    memory.put(offsetOf(half), bytes, 0, length);
    fields.publish(Layout.Text.CURRENT, 2L * length + half);
  }

  private int offsetOf(long half) {
    return Layout.Text.HALVES + (int) half * halfBytes;
  }
}
