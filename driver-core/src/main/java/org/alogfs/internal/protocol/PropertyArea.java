package org.alogfs.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** Reads bionic's property area, which its owner may be changing. Thread-safe. */
public final class PropertyArea {
  public static final int SIZE = 128 * 1024;

  private static final int MAGIC_AT = 8;
  private static final int MAGIC = 0x504f5250;
  private static final int VERSION_AT = 12;
  private static final int VERSION = 0xfc6ed0ab;
  private static final int RECORDS = 128;

  // A word: its length, the offset of its value, and those of three more words.
  private static final int WORD_VALUE = 4;
  private static final int WORD_LINKS = 8;
  private static final int WORD_SIZE = 20;

  // A value: its serial, its text, and its whole name. A spare copy follows the root word.
  private static final int VALUE_TEXT = 4;
  private static final int VALUE_NAME = 96;
  private static final int CHANGING = 1;

  private final ByteBuffer area;

  public PropertyArea(ByteBuffer area) {
    this.area = area.order(ByteOrder.nativeOrder());
  }

  /** Returns the bytes in use and the serial, one of which rises after every change. */
  public long revision() {
    VarHandle.acquireFence();
    return holds(0, 0) ? area.getLong(0) : 0;
  }

  /** Returns what can be read: a damaged area has fewer properties, or none. */
  public Map<String, String> properties() {
    VarHandle.acquireFence();
    Map<String, String> found = new HashMap<>();
    Deque<Integer> words = new ArrayDeque<>();
    BitSet seen = new BitSet();
    if (holds(0, 0) && area.getInt(MAGIC_AT) == MAGIC && area.getInt(VERSION_AT) == VERSION) {
      words.push(0);
    }
    while (!words.isEmpty()) {
      int word = words.pop();
      if (holds(word, WORD_SIZE) && !seen.get(word)) {
        seen.set(word);
        addValue(intAt(word + WORD_VALUE), found);
        for (int link = WORD_LINKS; link < WORD_SIZE; link += Integer.BYTES) {
          words.push(intAt(word + link));
        }
      }
    }
    return found;
  }

  private void addValue(int value, Map<String, String> found) {
    if (value != 0 && holds(value, VALUE_NAME)) {
      int text = (intAt(value) & CHANGING) != 0 ? WORD_SIZE : value + VALUE_TEXT;
      found.put(stringAt(value + VALUE_NAME), stringAt(text));
    }
  }

  private boolean holds(int offset, int size) {
    return offset >= 0 && offset <= area.limit() - RECORDS - size;
  }

  private int intAt(int offset) {
    return area.getInt(RECORDS + offset);
  }

  private String stringAt(int offset) {
    int length = 0;
    while (holds(offset + length, 1) && area.get(RECORDS + offset + length) != 0) {
      length++;
    }
    byte[] bytes = new byte[length];
    area.get(RECORDS + offset, bytes);
    return new String(bytes, UTF_8);
  }
}
