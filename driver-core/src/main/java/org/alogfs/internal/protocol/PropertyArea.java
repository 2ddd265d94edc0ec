package org.alogfs.internal.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;

/**
 * Properties in the layout that bionic maps, and a reader of it. The reader takes no lock, so the
 * area's owner may be changing it. Each char of a name or value stands for one byte. Thread-safe.
 *
 * <pre>
 * area:   | used | serial | magic | version | front used | flags | (to 128) | root node | spare text |
 * node:   | word length | value | left | right | children | word NUL |
 * value:  | serial, with the length in its top byte | 92 bytes of text | whole name NUL |
 * long:   | serial | 56 bytes of notice | distance to the text | ... | whole name NUL | text NUL |
 * </pre>
 *
 * A node is one word of a dotted name. Siblings form a search tree, by length and then by bytes. A
 * link is an offset from the root node, and 0 stands for none.
 *
 * <p>"Front used" and the flags are ours, and bionic ignores them. The libraries of 0.2.0 see only
 * the area's first 128 KiB, its front, so the server puts what they read there for as long as there
 * is room.
 */
public final class PropertyArea {
  public static final int SIZE = 2 << 20;

  /** Also the whole size of Android's own area, and of that of a server of 0.2.0. */
  public static final int FRONT_SIZE = 128 << 10;

  public static final int USED_OFFSET = 0;
  public static final int SERIAL_OFFSET = 4;
  public static final int FRONT_USED_OFFSET = 16;
  public static final int FLAGS_OFFSET = 20;
  public static final int HEADER_SIZE = 128;

  /** Tells bionic which form of request property_service takes. */
  public static final String SERVICE_VERSION = "ro.property_service.version";

  /** The flag that says that the server has set {@link #SERVICE_VERSION}, and no user. */
  public static final int SERVER_SET_VERSION = 1;

  /** The front's end, as an offset from the root node. */
  public static final int FRONT_END = FRONT_SIZE - HEADER_SIZE;

  public static final int NODE_VALUE = 4;
  public static final int NODE_LEFT = 8;
  public static final int NODE_RIGHT = 12;
  public static final int NODE_CHILDREN = 16;
  public static final int NODE_WORD = 20;

  /** With its NUL. */
  public static final int TEXT_SIZE = 92;

  public static final int VALUE_TEXT = 4;
  public static final int VALUE_NAME = VALUE_TEXT + TEXT_SIZE;

  /** In the serial of an ro. value that is too long for its record. In others it is a count's. */
  public static final int IS_LONG = 1 << 16;

  public static final int VALUE_DISTANCE = 60;

  /** While a value's serial has this bit, its old text is to be read from {@link #SPARE_TEXT}. */
  public static final int BEING_WRITTEN = 1;

  public static final int SPARE_TEXT = NODE_WORD;

  private static final int MAGIC_OFFSET = 8;
  private static final int MAGIC = 0x504f5250;
  private static final int VERSION_OFFSET = 12;
  private static final int VERSION = 0xfc6ed0ab;

  private final ByteBuffer area;

  /** Takes a whole area, or only its used part. */
  public PropertyArea(ByteBuffer area) {
    this.area = area.order(ByteOrder.nativeOrder());
  }

  public static boolean isReadOnly(String name) {
    return name.startsWith("ro.");
  }

  /** Makes an area with no properties out of zeros. */
  public void format() {
    area.putInt(USED_OFFSET, SPARE_TEXT + TEXT_SIZE).putInt(SERIAL_OFFSET, 1);
    area.putInt(FRONT_USED_OFFSET, SPARE_TEXT + TEXT_SIZE);
    area.putInt(MAGIC_OFFSET, MAGIC).putInt(VERSION_OFFSET, VERSION);
  }

  public boolean isFormatted() {
    return holds(0, 0)
        && area.getInt(MAGIC_OFFSET) == MAGIC
        && area.getInt(VERSION_OFFSET) == VERSION;
  }

  /** Returns the bytes in use and the serial together, so any change gives another number. */
  public long revision() {
    VarHandle.acquireFence();
    return holds(0, 0) ? area.getLong(USED_OFFSET) : 0;
  }

  /** Returns whether there may be levels past the front. */
  public boolean isFrontFull() {
    return holds(0, 0) && area.getInt(FRONT_USED_OFFSET) >= FRONT_END;
  }

  /** Returns the levels, without reading the thousands of other properties that a ROM may have. */
  public Levels levels() {
    int length = isFrontFull() ? area.limit() : Math.min(area.limit(), FRONT_SIZE);
    return new Levels(new PropertyArea(area.slice(0, length)).properties());
  }

  /** Returns what 'alogfs getprop' lists, which scripts may compare with what they have set. */
  public Map<String, String> listedProperties() {
    Map<String, String> all = properties();
    if (isFormatted() && (area.getInt(FLAGS_OFFSET) & SERVER_SET_VERSION) != 0) {
      all.remove(SERVICE_VERSION);
    }
    return all;
  }

  /** Returns what can be read, sorted by name: a damaged area has fewer properties, or none. */
  public Map<String, String> properties() {
    VarHandle.acquireFence();
    Map<String, String> found = new TreeMap<>();
    Deque<Integer> nodes = new ArrayDeque<>();
    BitSet seen = new BitSet();
    if (isFormatted()) {
      nodes.push(0);
    }
    while (!nodes.isEmpty()) {
      int node = nodes.pop();
      if (holds(node, NODE_WORD) && !seen.get(node)) {
        seen.set(node);
        addValue(intAt(node + NODE_VALUE), found);
        for (int link = NODE_LEFT; link <= NODE_CHILDREN; link += Integer.BYTES) {
          nodes.push(intAt(node + link));
        }
      }
    }
    return found;
  }

  /** Returns the text of the value at this offset from the root node. */
  public String textOf(int value) {
    int serial = intAt(value);
    if ((serial & IS_LONG) != 0 && isReadOnly(stringAt(value + VALUE_NAME))) {
      return stringAt(value + intAt(value + VALUE_DISTANCE));
    }
    return stringAt((serial & BEING_WRITTEN) != 0 ? SPARE_TEXT : value + VALUE_TEXT);
  }

  private String stringAt(int offset) {
    int length = 0;
    while (holds(offset + length, 1) && area.get(HEADER_SIZE + offset + length) != 0) {
      length++;
    }
    byte[] bytes = new byte[length];
    area.get(length == 0 ? 0 : HEADER_SIZE + offset, bytes);
    return new String(bytes, ISO_8859_1);
  }

  private void addValue(int value, Map<String, String> found) {
    if (value != 0 && holds(value, VALUE_NAME)) {
      found.put(stringAt(value + VALUE_NAME), textOf(value));
    }
  }

  private boolean holds(int offset, int size) {
    return offset >= 0 && offset <= area.limit() - HEADER_SIZE - size;
  }

  private int intAt(int offset) {
    return area.getInt(HEADER_SIZE + offset);
  }
}
