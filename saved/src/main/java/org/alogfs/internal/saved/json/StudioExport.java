package org.alogfs.internal.saved.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.Section;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.layout.Dividers;
import org.alogfs.internal.saved.layout.LineFields;
import org.alogfs.internal.saved.layout.LineScanner;
import org.alogfs.internal.saved.layout.StudioColumns;
import org.jspecify.annotations.Nullable;

/**
 * A .logcat file, as Android Studio exports it. One message is read at a time.
 *
 * <pre>
 * {"metadata": {...}, "logcatMessages": [{"header": {...}, "message": "text"}, ...]}
 * </pre>
 */
public final class StudioExport implements SavedLog {
  private static final String MESSAGES = "logcatMessages";
  private static final Pattern START =
      Pattern.compile("(\357\273\277)?\\s*\\{\\s*\"(metadata|" + MESSAGES + ")\"\\s*:");
  private static final Pattern UNDECIDED =
      Pattern.compile("[\357\273\277\\s]*(\\{\\s*(\"\\w*\"?\\s*)?)?");
  private static final int TELLING_BYTES = 64;

  private final JsonSplitter json;
  private final ReadContext context;
  private final Dividers dividers = new Dividers();
  private final Section section = new Section(null);
  private boolean inDocument;
  private boolean inMessages;
  private boolean foundMessages;
  private long remarks;

  public StudioExport(InputWindow window, ReadContext context) {
    this.json = new JsonSplitter(window, context);
    this.context = context;
  }

  /** Reads no more than it must, so that a pipe's first line is not kept waiting. */
  public static boolean isIn(InputWindow window) throws IOException {
    while (window.size() < TELLING_BYTES
        && UNDECIDED.matcher(window.head(TELLING_BYTES)).matches()
        && window.fill()) {
      // Each read may settle it.
    }
    return START.matcher(window.head(TELLING_BYTES)).lookingAt();
  }

  @Override
  public @Nullable SavedEntry next() throws IOException {
    while (inMessages || findMessages()) {
      json.take(',');
      inMessages = !json.take(']');
      SavedEntry entry = inMessages ? entryOf(json.takeValue()) : null;
      if (entry != null) {
        return entry;
      }
    }
    if (!foundMessages) {
      throw UnreadableLogException.foreign(
          "is JSON, but no export of Android Studio: it has no "
              + MESSAGES
              + ". Give --input a log.");
    }
    if (remarks > 0) {
      context.note("skipped Android Studio's own remarks, which are no entries: " + remarks);
      remarks = 0;
    }
    return null;
  }

  @Override
  public Section section() {
    return section;
  }

  /** Goes on to the next list of messages, which may be of an export that was appended. */
  private boolean findMessages() throws IOException {
    while (inDocument || json.hasMore()) {
      if (inDocument) {
        json.take(',');
      } else {
        json.expect('{');
      }
      inDocument = !json.take('}');
      if (inDocument) {
        boolean isMessages = json.takeValue().equals(MESSAGES);
        json.expect(':');
        if (isMessages) {
          json.expect('[');
          foundMessages = true;
          return true;
        }
        json.skipValue();
      }
    }
    return false;
  }

  /**
   * Returns null for a divider or a remark, which Studio keeps as a message with an empty header.
   */
  private @Nullable SavedEntry entryOf(Object value) throws UnreadableLogException {
    if (!(value instanceof Map<?, ?> item)
        || !(item.get("header") instanceof Map<?, ?> header)
        || !(item.get("message") instanceof String message)) {
      throw json.damaged("has a message without its header or text");
    }
    LineFields fields = JsonLineParser.idsAndTagOf(header);
    fields.stamp = stampOf(header.get("timestamp"));
    if (fields.pid == 0 && "".equals(header.get("tag")) && isEpoch(fields.stamp)) {
      remarks += dividers.take(message) ? 0 : 1;
      return null;
    }
    fields.takePriority(LineScanner.over(textOf(header, "logLevel")));
    fields.extras =
        StudioColumns.extrasOf(textOf(header, "applicationId"), textOf(header, "processName"));
    return new SavedEntry(dividers.takeOrigin(), fields.withMessage(message.getBytes(UTF_8)));
  }

  private static @Nullable Stamp stampOf(@Nullable Object time) {
    return time instanceof Map<?, ?> parts
            && JsonParser.asLong(parts.get("seconds")) instanceof Long seconds
        ? JsonLineParser.instant(
            seconds, JsonParser.asLong(parts.get("nanos")) instanceof Long nanos ? nanos : 0)
        : null;
  }

  private static boolean isEpoch(@Nullable Stamp stamp) {
    return stamp == null || stamp.seconds() == 0;
  }

  private static String textOf(Map<?, ?> header, String key) {
    return header.get(key) instanceof String text ? text : "";
  }
}
