package org.alogfs.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.alogfs.driver.EntryLayout;
import org.jspecify.annotations.Nullable;

/**
 * The payload of the events log: a little-endian tag, one typed value, and perhaps a newline.
 *
 * @param value an Integer, Long, Float, String, or a List of such values
 * @param strayBytes how many bytes follow the value, not counting a lone newline
 */
public record EventPayload(int tag, Object value, int strayBytes) {
  /** Lists may nest this deep. */
  public static final int MAX_DEPTH = 32;

  private static final byte INT = 0;
  private static final byte LONG = 1;
  private static final byte STRING = 2;
  private static final byte LIST = 3;
  private static final byte FLOAT = 4;
  private static final int MAX_ITEMS = 255;

  /** Returns the tag, which even a malformed event has unless it is under four bytes long. */
  public static OptionalInt tagOf(byte[] payload) {
    return payload.length < Integer.BYTES
        ? OptionalInt.empty()
        : OptionalInt.of(littleEndian(payload).getInt());
  }

  /** Decodes strings with the charset: UTF-8 for text, or ISO 8859-1 to keep their exact bytes. */
  public static EventPayload decode(byte[] payload, Charset charset)
      throws MalformedEventException {
    ByteBuffer in = littleEndian(payload);
    try {
      int tag = in.getInt();
      Object value = read(in, charset, 0);
      boolean onlyNewline = in.remaining() == 1 && in.get(in.position()) == '\n';
      return new EventPayload(tag, value, onlyNewline ? 0 : in.remaining());
    } catch (BufferUnderflowException e) {
      throw new MalformedEventException("cut short");
    }
  }

  /**
   * Encodes a value; an array counts as a list, and null as the string NULL. What does not fit in
   * an entry, or in a list's 255 items, is left off the end, so that the rest still decodes.
   *
   * @throws IllegalArgumentException for a value of another type, or nested too deep
   */
  public static byte[] encode(int tag, @Nullable Object value) {
    return encode(tag, value, EntryLayout.MAX_PAYLOAD);
  }

  static byte[] encode(int tag, @Nullable Object value, int maxPayload) {
    byte[] payload = new byte[maxPayload];
    ByteBuffer out = littleEndian(payload).putInt(tag);
    write(out, value, 0);
    return Arrays.copyOf(payload, out.position());
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Object read(ByteBuffer in, Charset charset, int depth)
      throws MalformedEventException {
    byte type = in.get();
    return switch (type) {
      case INT -> (Object) in.getInt();
      case LONG -> (Object) in.getLong();
      case FLOAT -> (Object) in.getFloat();
      case STRING -> readString(in, charset);
      case LIST -> readList(in, charset, depth);
      default -> throw new MalformedEventException("unknown type " + (type & 0xff));
    };
  }

  private static String readString(ByteBuffer in, Charset charset) {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[length];
    in.get(bytes);
    return new String(bytes, charset);
  }

  private static List<Object> readList(ByteBuffer in, Charset charset, int depth)
      throws MalformedEventException {
    if (depth == MAX_DEPTH) {
      throw new MalformedEventException("nested too deeply");
    }
    List<Object> items = new ArrayList<>();
    for (int count = in.get() & 0xff; count > 0; count--) {
      items.add(read(in, charset, depth + 1));
    }
    return List.copyOf(items);
  }

  /** Returns false, having written nothing, if there is no room. */
  private static boolean write(ByteBuffer out, @Nullable Object value, int depth) {
    if (value instanceof Integer number) {
      return writeNumber(out, INT, number, Integer.BYTES);
    }
    if (value instanceof Long number) {
      return writeNumber(out, LONG, number, Long.BYTES);
    }
    if (value instanceof Float number) {
      return writeNumber(out, FLOAT, Float.floatToRawIntBits(number), Float.BYTES);
    }
    if (value instanceof Object[] items) {
      return writeList(out, Arrays.asList(items), depth);
    }
    if (value instanceof List<?> items) {
      return writeList(out, items, depth);
    }
    if (value == null || value instanceof String) {
      return writeString(out, (value == null ? "NULL" : (String) value).getBytes(UTF_8));
    }
    throw new IllegalArgumentException(
        "an event holds Integer, Long, Float, String and lists, not " + value.getClass().getName());
  }

  private static boolean writeNumber(ByteBuffer out, byte type, long bits, int size) {
    if (out.remaining() < 1 + size) {
      return false;
    }
    out.put(type).putInt((int) bits);
    if (size == Long.BYTES) {
      out.putInt((int) (bits >>> Integer.SIZE));
    }
    return true;
  }

  private static boolean writeString(ByteBuffer out, byte[] text) {
    int room = out.remaining() - 1 - Integer.BYTES;
    if (room < 0) {
      return false;
    }
    int length = Utf8.boundary(text, room);
    out.put(STRING).putInt(length).put(text, 0, length);
    return true;
  }

  private static boolean writeList(ByteBuffer out, List<?> items, int depth) {
    if (depth == MAX_DEPTH) {
      throw new IllegalArgumentException("an event's lists nest at most " + MAX_DEPTH + " deep");
    }
    if (out.remaining() < 2) {
      return false;
    }
    int countAt = out.put(LIST).put((byte) 0).position() - 1;
    int count = 0;
    while (count < Math.min(items.size(), MAX_ITEMS) && write(out, items.get(count), depth + 1)) {
      count++;
    }
    out.put(countAt, (byte) count);
    return true;
  }
}
