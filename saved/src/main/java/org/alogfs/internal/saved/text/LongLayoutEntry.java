package org.alogfs.internal.saved.text;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.layout.LineFields;
import org.alogfs.internal.saved.layout.LineParser;
import org.alogfs.internal.saved.layout.LineScanner;
import org.jspecify.annotations.Nullable;

/** An entry in the long layout, while its lines come. An empty line follows the message. */
final class LongLayoutEntry {
  /** A longer message goes on in another entry. */
  private static final int MAX_BYTES = 64 << 10;

  private final Origin origin;
  private final LineFields fields;
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private int lines;
  private boolean endsInEmptyLine;
  private boolean given;

  LongLayoutEntry(Origin origin, LineFields fields) {
    this.origin = origin;
    this.fields = fields;
  }

  void add(LineScanner line) {
    endsInEmptyLine = line.isAtEnd();
    if (fields.isColored) {
      line.takeLast(LineParser.COLOR_OFF);
    }
    if (lines++ > 0) {
      text.write('\n');
    }
    text.write(line.bytes, line.at, line.end - line.at);
  }

  /** Returns whether the entry may have ended. Only the next line can show that it has. */
  boolean seemsWhole() {
    return lines == 0 ? given : endsInEmptyLine && (lines > 1 || given);
  }

  boolean isFull() {
    return text.size() >= MAX_BYTES;
  }

  /** Returns what has been added since the last call, or null if that is nothing new. */
  @Nullable SavedEntry take() {
    if (given && lines <= (endsInEmptyLine ? 1 : 0)) {
      lines = 0;
      return null;
    }
    int length = text.size() - (endsInEmptyLine && lines > 1 ? 1 : 0);
    TextEntry entry = fields.withMessage(Arrays.copyOf(text.toByteArray(), length));
    text.reset();
    lines = 0;
    given = true;
    return new SavedEntry(origin, entry);
  }
}
