package org.alogfs.internal.properties;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.protocol.PropertyArea.BEING_WRITTEN;
import static org.alogfs.internal.protocol.PropertyArea.HEADER_SIZE;
import static org.alogfs.internal.protocol.PropertyArea.NODE_CHILDREN;
import static org.alogfs.internal.protocol.PropertyArea.NODE_LEFT;
import static org.alogfs.internal.protocol.PropertyArea.NODE_RIGHT;
import static org.alogfs.internal.protocol.PropertyArea.NODE_VALUE;
import static org.alogfs.internal.protocol.PropertyArea.NODE_WORD;
import static org.alogfs.internal.protocol.PropertyArea.SERIAL_OFFSET;
import static org.alogfs.internal.protocol.PropertyArea.SPARE_TEXT;
import static org.alogfs.internal.protocol.PropertyArea.TEXT_SIZE;
import static org.alogfs.internal.protocol.PropertyArea.USED_OFFSET;
import static org.alogfs.internal.protocol.PropertyArea.VALUE_NAME;
import static org.alogfs.internal.protocol.PropertyArea.VALUE_TEXT;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.protocol.PropertyArea;

/** Changes a {@link PropertyArea} in an order that is safe for readers, which take no lock. */
public final class PropertyAreaWriter {
  /** The low bits of a value's serial count its changes. */
  private static final int COUNT_BITS = 24;

  private final ByteBuffer area;
  private final ByteBuffer data;
  private final PropertyArea reader;

  /** Takes an area, or zeros to make one of. */
  public PropertyAreaWriter(ByteBuffer memory) {
    area = memory.slice().order(ByteOrder.nativeOrder());
    data = area.slice(HEADER_SIZE, area.capacity() - HEADER_SIZE).order(ByteOrder.nativeOrder());
    reader = new PropertyArea(area);
    if (!reader.isFormatted()) {
      reader.format();
    }
  }

  /** Returns a view of the part that is in use. */
  public ByteBuffer used() {
    return area.slice(0, HEADER_SIZE + area.getInt(USED_OFFSET));
  }

  Map<String, String> toMap() {
    return reader.properties();
  }

  /** Returns false, with the property unset, if the area is full. */
  public boolean set(String name, String text) {
    int node = 0;
    for (String word : name.split("\\.", -1)) {
      node = findOrAdd(node + NODE_CHILDREN, word);
      if (node == 0) {
        return false;
      }
    }
    int value = data.getInt(node + NODE_VALUE);
    if (value != 0) {
      change(value, text);
      return true;
    }
    value = allocate(VALUE_NAME + name.length() + 1);
    if (value != 0) {
      data.putInt(value, text.length() << COUNT_BITS)
          .put(value + VALUE_NAME, name.getBytes(ISO_8859_1));
      putText(value + VALUE_TEXT, text);
      publish(node + NODE_VALUE, value);
    }
    return value != 0;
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
      if (text.equals(reader.stringAt(value + VALUE_TEXT))) {
        return;
      }
      putText(SPARE_TEXT, reader.stringAt(value + VALUE_TEXT));
    }
    publish(value, serial | BEING_WRITTEN);
    putText(value + VALUE_TEXT, text);
    publish(
        value,
        text.length() << COUNT_BITS | (((serial | BEING_WRITTEN) + 1) & ((1 << COUNT_BITS) - 1)));
    Linux.wakeFutex(data, value);
  }

  /**
   * Searches the tree that this link leads to. Returns 0 if a node is needed and there is no room.
   */
  private int findOrAdd(int firstLink, String word) {
    int link = firstLink;
    for (int node = data.getInt(link); node != 0; node = data.getInt(link)) {
      int order =
          word.length() != data.getInt(node)
              ? word.length() - data.getInt(node)
              : word.compareTo(reader.stringAt(node + NODE_WORD));
      if (order == 0) {
        return node;
      }
      link = node + (order < 0 ? NODE_LEFT : NODE_RIGHT);
    }
    int node = allocate(NODE_WORD + word.length() + 1);
    if (node != 0) {
      data.putInt(node, word.length()).put(node + NODE_WORD, word.getBytes(ISO_8859_1));
      publish(link, node);
    }
    return node;
  }

  private int allocate(int length) {
    int at = area.getInt(USED_OFFSET);
    int end = at + ((length + 3) & -4);
    if (end > data.capacity()) {
      return 0;
    }
    area.putInt(USED_OFFSET, end);
    return at;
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
