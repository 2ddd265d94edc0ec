package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** An entry and the name of its log, for tests of what went where. */
public record Logged(String log, Entry entry) {
  /** Returns what all the nodes of a mount hold, oldest first. */
  public static List<Logged> in(Client mount) {
    return mount.command("ls", mount.dir()).lines().stream()
        .flatMap(log -> mount.entries(log).stream().map(entry -> new Logged(log, entry)))
        .sorted(Comparator.comparing(logged -> logged.entry.time()))
        .toList();
  }

  /** Returns the same as lines, such as "main I/Tag: text" and "events I/[42]: [answer,7]". */
  public static List<String> lines(Client mount) {
    return in(mount).stream().map(Logged::toString).toList();
  }

  /** Returns the message, or an event's value as logcat shows it. */
  public String text() {
    if (!isEvent()) {
      return entry.message();
    }
    ByteBuffer payload = ByteBuffer.wrap(entry.payload().getBytes(ISO_8859_1));
    String value = nextValue(payload.order(ByteOrder.LITTLE_ENDIAN).position(Integer.BYTES));
    // Android's writers may end an event with a line feed.
    assertThat(entry.payload().substring(payload.position()))
        .as("what follows " + value)
        .isIn("", "\n");
    return value;
  }

  @Override
  public String toString() {
    String priorityAndTag =
        isEvent()
            ? "I/[" + entry.eventTag() + "]"
            : entry.priority().name().charAt(0) + "/" + entry.tag();
    return log + " " + priorityAndTag + ": " + text();
  }

  private boolean isEvent() {
    return log.equals("events");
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
