package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.protocol.DatagramLayout;
import org.jspecify.annotations.Nullable;

/**
 * A line of the kernel's log, in the form of /proc/kmsg or of /dev/kmsg. Each char is one byte.
 *
 * @param priority Android's
 * @param isKernels false if its facility shows that a program wrote it to /dev/kmsg
 * @param sinceBoot nanoseconds, or -1 if the line does not say
 * @param pid 0 if the line does not say
 */
record KernelLine(int priority, boolean isKernels, long sinceBoot, int pid, String text) {
  /** Android's priority for each of the kernel's eight levels. */
  private static final int[] PRIORITIES = {7, 7, 7, 6, 5, 4, 4, 3};

  private static final String DEFAULT_LEVEL = "6";
  private static final String DEFAULT_WRITTEN_LEVEL = "4";

  private static final Pattern WRITTEN_LEVEL = Pattern.compile("<(\\d{1,9})>");
  private static final Pattern RECORD = Pattern.compile("(\\d{1,9}),\\d+,(\\d{1,15})(?:,[^;]*+)?;");
  private static final Pattern PREFIX =
      Pattern.compile("(?:<(\\d{1,9})>)?\\s*+(?:\\[ *+(\\d{1,9})(?:\\.(\\d{0,9})\\d*+)?\\])?");
  private static final Pattern ESCAPE = Pattern.compile("\\\\x(\\p{XDigit}{2})");
  private static final Pattern PROCESS = Pattern.compile("\\[(\\d{1,9}):[^\\]]*+\\]");
  private static final Pattern NAME_AND_PID = Pattern.compile("\\[\\d++\\][: ]");
  private static final Pattern TAG =
      Pattern.compile("((?:\\[[^\\]]{0,64}+\\]|[^\\s:]){1,128}+)(?: ++([^\\s:]{1,128}+))?:\\s*+");
  private static final Pattern NO_TAG = Pattern.compile(".|WARNING|ERROR|INFO|CPU|[xX]\\d\\d?");

  /** A tag, perhaps empty, and the text without it. */
  record Tagged(String tag, String message) {}

  static boolean isRecord(String line) {
    return RECORD.matcher(line).lookingAt();
  }

  static KernelLine parse(String line) {
    Matcher record = RECORD.matcher(line);
    if (record.lookingAt()) {
      String text =
          ESCAPE
              .matcher(line.substring(record.end()))
              .replaceAll(
                  code ->
                      Matcher.quoteReplacement(
                          Character.toString(Integer.parseInt(code.group(1), 16))));
      return of(record.group(1), Long.parseLong(record.group(2)) * 1000, text);
    }
    Matcher prefix = PREFIX.matcher(line);
    String text = prefix.lookingAt() ? line.substring(prefix.end()) : line;
    long sinceBoot =
        prefix.group(2) == null
            ? -1
            : nanos(prefix.group(2), Objects.toString(prefix.group(3), ""));
    return of(Objects.toString(prefix.group(1), DEFAULT_LEVEL), sinceBoot, text);
  }

  /** Reads what a program has written to /dev/kmsg, where only a leading level has a meaning. */
  static KernelLine ofWrite(String record) {
    Matcher level = WRITTEN_LEVEL.matcher(record);
    return level.lookingAt()
        ? of(level.group(1), -1, record.substring(level.end()))
        : of(DEFAULT_WRITTEN_LEVEL, -1, record);
  }

  /** Returns a text entry, cut to what logd would keep. */
  static ByteBuffer payload(int priority, String tag, String message) {
    String all = (char) priority + tag + '\0' + message;
    int length = Math.min(all.length(), DatagramLayout.ANDROID_MAX_PAYLOAD - 1);
    return ByteBuffer.wrap((all.substring(0, length) + '\0').getBytes(ISO_8859_1));
  }

  /** Takes up to ten digits, and up to nine. */
  static long nanos(String seconds, String fraction) {
    return Long.parseLong(seconds + fraction + "0".repeat(9 - fraction.length()));
  }

  private static KernelLine of(String level, long sinceBoot, String text) {
    return new KernelLine(
        PRIORITIES[Integer.parseInt(level) % PRIORITIES.length],
        Integer.parseInt(level) < PRIORITIES.length,
        sinceBoot,
        pidIn(text),
        text.replace('\0', ' ').trim());
  }

  /**
   * Some vendors' kernels put "[PID:name]" in each line. Linux itself reports a crash as that of
   * "name[PID]", with names of a user's choosing, which may look like the vendors' form.
   */
  private static int pidIn(String text) {
    Matcher process = PROCESS.matcher(text);
    boolean isBelieved = process.find() && !NAME_AND_PID.matcher(text).find();
    return isBelieved ? Integer.parseInt(process.group(1)) : 0;
  }

  /**
   * In the form of /proc/kmsg, each line of one message has the same level and stamp. A newline in
   * a file's name thus starts a line of its author's choosing.
   */
  boolean hasPrefixOf(@Nullable KernelLine other) {
    return other != null
        && sinceBoot >= 0
        && sinceBoot == other.sinceBoot
        && priority == other.priority;
  }

  /** The one or two words before a colon are the tag; of "wlan wlan0", the second says it all. */
  Tagged tagged() {
    Matcher words = TAG.matcher(text);
    if (!words.lookingAt()) {
      return new Tagged("", text);
    }
    String first = words.group(1);
    String second = words.group(2);
    String tag = second == null ? first : second.startsWith(first) ? second : first + " " + second;
    return NO_TAG.matcher(tag).matches()
        ? new Tagged("", text)
        : new Tagged(tag, text.substring(words.end()));
  }
}
