package org.alogfs.internal.properties;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.protocol.PropertyArea.BEING_WRITTEN;
import static org.alogfs.internal.protocol.PropertyArea.HEADER_SIZE;
import static org.alogfs.internal.protocol.PropertyArea.IS_LONG;
import static org.alogfs.internal.protocol.PropertyArea.NODE_CHILDREN;
import static org.alogfs.internal.protocol.PropertyArea.NODE_LEFT;
import static org.alogfs.internal.protocol.PropertyArea.NODE_RIGHT;
import static org.alogfs.internal.protocol.PropertyArea.NODE_VALUE;
import static org.alogfs.internal.protocol.PropertyArea.NODE_WORD;
import static org.alogfs.internal.protocol.PropertyArea.SERIAL_OFFSET;
import static org.alogfs.internal.protocol.PropertyArea.SPARE_TEXT;
import static org.alogfs.internal.protocol.PropertyArea.TEXT_SIZE;
import static org.alogfs.internal.protocol.PropertyArea.VALUE_DISTANCE;
import static org.alogfs.internal.protocol.PropertyArea.VALUE_NAME;
import static org.alogfs.internal.protocol.PropertyArea.VALUE_TEXT;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.protocol.PropertyArea;

/** Changes a {@link PropertyArea} in an order that is safe for readers, which take no lock. */
public final class PropertyAreaWriter {
  /** The low bits of a value's serial count its changes. */
  private static final int COUNT_BITS = 24;

  /** What a program that has room only for a short value gets in place of a long one. */
  private static final String LONG_NOTICE = "(too long for __system_property_get)";

  /** What logging libraries read: these names, and all that continue them after a dot. */
  private static final List<String> LOGGING_NAMES =
      List.of("log.tag", "persist.log.tag", "persist.logd.security", "ro.debuggable");

  private final ByteBuffer area;
  private final AreaSpace space;
  private final ByteBuffer data;
  private final PropertyArea reader;

  /** Takes an area, or zeros to make one of. */
  public PropertyAreaWriter(ByteBuffer memory) {
    area = memory.slice().order(ByteOrder.nativeOrder());
    data = area.slice(HEADER_SIZE, area.capacity() - HEADER_SIZE).order(ByteOrder.nativeOrder());
    reader = new PropertyArea(area);
    space = new AreaSpace(area);
    if (!reader.isFormatted()) {
      reader.format();
    }
  }

  /** Returns a view of the part that is in use. */
  public ByteBuffer used() {
    return area.slice(0, HEADER_SIZE + space.used());
  }

  Map<String, String> toMap() {
    return reader.properties();
  }

  /**
   * Returns false, with the property unset, if the area is full. A long value is only for a name
   * that starts with "ro.", whose value never changes.
   */
  public boolean set(String name, String text) {
    boolean inFront = makeWayFor(name, text);
    int node = findOrAdd(name, inFront);
    if (node == 0) {
      return false;
    }
    int value = data.getInt(node + NODE_VALUE);
    if (value != 0) {
      change(value, text);
      return true;
    }
    value = addValue(name, text, inFront);
    if (value != 0) {
      publish(node + NODE_VALUE, value);
    }
    return value != 0;
  }

  /**
   * Returns whether the property belongs in the front. Before anything goes past the front, this
   * makes the nodes that lead to the logging properties, so that no way to them leaves it.
   */
  private boolean makeWayFor(String name, String text) {
    int atMost = VALUE_NAME + TEXT_SIZE + text.length() + NODE_WORD * name.length();
    if (space.sharesFront(atMost)) {
      return true;
    }
    boolean isForLogging = false;
    for (String logging : LOGGING_NAMES) {
      findOrAdd(logging, true);
      isForLogging |= name.equals(logging) || name.startsWith(logging + ".");
    }
    return isForLogging;
  }

  /** Returns 0 if there is no room. */
  private int addValue(String name, String text, boolean inFront) {
    boolean isLong = text.length() >= TEXT_SIZE;
    int length = VALUE_NAME + name.length() + 1;
    int value = space.allocate(isLong ? length + text.length() + 1 : length, inFront);
    if (value == 0) {
      return 0;
    }
    String shown = isLong ? LONG_NOTICE : text;
    data.putInt(value, shown.length() << COUNT_BITS | (isLong ? IS_LONG : 0));
    putText(value + VALUE_TEXT, shown);
    data.put(value + VALUE_NAME, name.getBytes(ISO_8859_1));
    if (isLong) {
      data.putInt(value + VALUE_DISTANCE, length).put(value + length, text.getBytes(ISO_8859_1));
    }
    return value;
  }

  void setFlags(int flags) {
    area.putInt(PropertyArea.FLAGS_OFFSET, flags);
  }

  /** Tells running programs, which keep what they have read until this moves, to look again. */
  void announceChange() {
    VarHandle.storeStoreFence();
    area.putInt(SERIAL_OFFSET, area.getInt(SERIAL_OFFSET) + 1);
    Linux.wakeFutex(area, SERIAL_OFFSET);
  }

  /** Meanwhile a reader takes the old text from the spare bytes. */
  private void change(int value, String text) {
    int serial = data.getInt(value);
    if ((serial & BEING_WRITTEN) == 0) {
      if (text.equals(reader.textOf(value))) {
        return;
      }
      putText(SPARE_TEXT, reader.textOf(value));
    }
    publish(value, serial | BEING_WRITTEN);
    putText(value + VALUE_TEXT, text);
    publish(
        value,
        text.length() << COUNT_BITS | (((serial | BEING_WRITTEN) + 1) & ((1 << COUNT_BITS) - 1)));
    Linux.wakeFutex(data, value);
  }

  /** Returns the name's node, or 0 if one is needed and there is no room. */
  private int findOrAdd(String name, boolean inFront) {
    int node = 0;
    for (String word : name.split("\\.", -1)) {
      node = findOrAddChild(node, word, inFront);
      if (node == 0) {
        return 0;
      }
    }
    return node;
  }

  private int findOrAddChild(int parent, String word, boolean inFront) {
    int link = parent + NODE_CHILDREN;
    for (int node = data.getInt(link); node != 0; node = data.getInt(link)) {
      int order = word.length() - data.getInt(node);
      for (int i = 0; order == 0 && i < word.length(); i++) {
        order = word.charAt(i) - data.get(node + NODE_WORD + i);
      }
      if (order == 0) {
        return node;
      }
      link = node + (order < 0 ? NODE_LEFT : NODE_RIGHT);
    }
    int node = space.allocate(NODE_WORD + word.length() + 1, inFront);
    if (node != 0) {
      data.putInt(node, word.length()).put(node + NODE_WORD, word.getBytes(ISO_8859_1));
      publish(link, node);
    }
    return node;
  }

  private void putText(int at, String text) {
    data.put(at, Arrays.copyOf(text.getBytes(ISO_8859_1), TEXT_SIZE));
  }

  private void publish(int at, int word) {
    VarHandle.storeStoreFence();
    data.putInt(at, word);
    VarHandle.storeStoreFence();
  }
}
