package org.alogfs.internal.logcat.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.client.EventPayload;
import org.alogfs.client.MalformedEventException;
import org.alogfs.client.TextPayload;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.entry.TextEntry;
import org.jspecify.annotations.Nullable;

/** What Android's activity manager logs when a process starts or dies. */
record ProcessEvent(int pid, ProcessName name, boolean isStart) {
  private static final int PROC_BOUND = 30010;
  private static final int PROC_DIED = 30011;
  private static final int PROC_START = 30014;
  private static final int MAX_TEXT_BYTES = 1024;
  private static final String PID = "(?<pid>\\d{1,7})";
  private static final String NAME = "(?<name>[^\\s,\\]]{1," + ProcessName.MAX_LENGTH + "}?)";

  /** From Android 5.1, and before it. */
  private static final List<Pattern> STARTS =
      List.of(
          Pattern.compile("Start proc " + PID + ":" + NAME + "(/[\\w-]+)?( |$)"),
          Pattern.compile("Start proc " + NAME + " for .*?: pid=" + PID + "\\b"));

  private static final Pattern DEATH =
      Pattern.compile("Process " + NAME + " \\(pid " + PID + "\\) has died");

  /** The user came with Android 4.2. With -v descriptive each value has a label. */
  private static final String USER_AND_PID = "\\[(?:(?:User=)?-?\\d+, ?)?(?:PID=)?" + PID + ", ?";

  private static final String LAST_NAME = "(?:Process Name=)?(?!\\d+,)" + NAME + "[,\\]]";
  private static final Pattern START_EVENT =
      Pattern.compile(USER_AND_PID + "(?:UID=)?\\d+, ?" + LAST_NAME);
  private static final Pattern OTHER_EVENT = Pattern.compile(USER_AND_PID + LAST_NAME);

  /** Returns null for any other entry. */
  static @Nullable ProcessEvent in(Entry entry) {
    if (entry instanceof TextEntry text) {
      return inText(text.tag(), text.text(), 0, text.text().length);
    }
    byte[] payload = ((BinaryEntry) entry).payload();
    int number = EventPayload.tagOf(payload).orElse(0);
    if (number == PROC_START || number == PROC_BOUND || number == PROC_DIED) {
      try {
        return inEvent(number, "" + EventPayload.decode(payload, UTF_8).value());
      } catch (MalformedEventException e) {
        return null;
      }
    }
    TextPayload text = TextPayload.parse(payload);
    return text.hasTag()
        ? inText(text.tagBytes(), payload, text.messageStart(), text.messageEnd())
        : null;
  }

  /** An app may log the same words, so the tag must be right wherever the layout has one. */
  private static @Nullable ProcessEvent inText(
      byte @Nullable [] tag, byte[] bytes, int from, int to) {
    if (from == to || (bytes[from] != 'S' && bytes[from] != 'P' && bytes[from] != '[')) {
      return null;
    }
    String name = tag == null ? "ActivityManager" : new String(tag, UTF_8);
    int number = eventNumberOf(name);
    if (number == 0 && !name.startsWith("ActivityManager")) {
      return null;
    }
    String text = new String(bytes, from, Math.min(to - from, MAX_TEXT_BYTES), UTF_8);
    if (number != 0) {
      return inEvent(number, text);
    }
    for (Pattern start : STARTS) {
      ProcessEvent event = match(start, text, true);
      if (event != null) {
        return event;
      }
    }
    return match(DEATH, text, false);
  }

  /** A logcat that lacks the names of events prints their numbers. */
  private static int eventNumberOf(String tag) {
    return switch (tag) {
      case "am_proc_start", "[" + PROC_START + "]", "" + PROC_START -> PROC_START;
      case "am_proc_bound", "[" + PROC_BOUND + "]", "" + PROC_BOUND -> PROC_BOUND;
      case "am_proc_died", "[" + PROC_DIED + "]", "" + PROC_DIED -> PROC_DIED;
      default -> 0;
    };
  }

  private static @Nullable ProcessEvent inEvent(int number, String values) {
    return match(number == PROC_START ? START_EVENT : OTHER_EVENT, values, number != PROC_DIED);
  }

  private static @Nullable ProcessEvent match(Pattern pattern, String text, boolean isStart) {
    Matcher found = pattern.matcher(text);
    return found.lookingAt()
        ? new ProcessEvent(
            Integer.parseInt(found.group("pid")), ProcessName.of(found.group("name")), isStart)
        : null;
  }
}
