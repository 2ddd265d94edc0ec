package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.StringJoiner;

/** Decodes the entries of binary logs, with no code of the product's. */
final class EventValue {
  private EventValue() {}

  /** Returns the value as logcat shows it, such as "[answer,7]". */
  static String of(Entry entry) {
    ByteBuffer payload = ByteBuffer.wrap(entry.payload().getBytes(ISO_8859_1));
    String value = nextValue(payload.order(ByteOrder.LITTLE_ENDIAN).position(Integer.BYTES));
    // Android's writers may end an event with a line feed.
    assertThat(entry.payload().substring(payload.position()))
        .as("what follows " + value)
        .isIn("", "\n");
    return value;
  }

  private static String nextValue(ByteBuffer in) {
    byte type = in.get();
    return switch (type) {
      case 0 -> String.valueOf(in.getInt());
      case 1 -> String.valueOf(in.getLong());
      case 2 -> nextString(in);
      case 3 -> nextList(in);
      case 4 -> String.format(Locale.ROOT, "%f", in.getFloat());
      default -> throw new AssertionError("an event has a value of the unknown type " + type);
    };
  }

  private static String nextString(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  private static String nextList(ByteBuffer in) {
    StringJoiner list = new StringJoiner(",", "[", "]");
    for (int count = Byte.toUnsignedInt(in.get()); count > 0; count--) {
      list.add(nextValue(in));
    }
    return list.toString();
  }
}
