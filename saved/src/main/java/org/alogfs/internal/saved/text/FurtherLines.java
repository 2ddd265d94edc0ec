package org.alogfs.internal.saved.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Pattern;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.layout.LineFields;
import org.alogfs.internal.saved.layout.LineScanner;
import org.alogfs.internal.saved.layout.TextLayout;
import org.jspecify.annotations.Nullable;

/**
 * The lines that belong to the entry before them: indented ones, and those of a stack trace that
 * are not. Each becomes an entry with the same fields, as logcat would have printed it.
 */
final class FurtherLines {
  /** The least that Android Studio puts before the further lines of a message. */
  private static final int STUDIO_INDENT = 4;

  private static final int MAX_NAME_BYTES = 256;

  /** How the lines of a crash start. A web page takes the indentation from all of them. */
  private static final Pattern STACK_TRACE =
      Pattern.compile(
          "(\\w+\\.)+[\\w$]*(Exception|Error|Throwable)[\\w$]*(:|$)"
              + "|Caused by: |Suppressed: |Process: \\S+, PID: "
              + "|at [^\\s.]+\\.[^\\s(]+\\(|\\.\\.\\. \\d+ more");

  private @Nullable SavedEntry last;
  private @Nullable TextLayout layout;
  private int headerBytes;

  /** The layout is null for JSON. The header is what stood before the message. */
  void follow(SavedEntry entry, @Nullable TextLayout itsLayout, int itsHeaderBytes) {
    last = entry;
    layout = itsLayout;
    headerBytes = itsHeaderBytes;
  }

  void end() {
    last = null;
    layout = null;
  }

  /** What is indented under another tool's line is that tool's. Studio has no such lines. */
  void endAtNoise() {
    if (layout != TextLayout.STUDIO) {
      end();
    }
  }

  /** Returns whether the line starts under Studio's message, and so is text whatever it quotes. */
  boolean isUnderMessage(LineScanner line) {
    return layout == TextLayout.STUDIO && spaces(line) >= headerBytes;
  }

  /** Returns whether the line is indented, and has an entry to belong to. */
  boolean isIndentedUnderEntry(LineScanner line) {
    return last != null && (line.peek(0) == ' ' || line.peek(0) == '\t');
  }

  /** Returns whether an indented line, such as ' I/O: failed', only happens to fit a layout. */
  boolean outweighs(LineFields indented) {
    return last != null && indented.layout == TextLayout.TAG && layout != TextLayout.TAG;
  }

  /** Returns null if the line is none of these. */
  @Nullable SavedEntry take(LineScanner line) {
    if (last == null || !(last.entry() instanceof TextEntry entry)) {
      return null;
    }
    int spaces = spaces(line);
    if (layout == TextLayout.STUDIO && spaces >= STUDIO_INDENT) {
      line.at += spaces >= headerBytes ? headerBytes : STUDIO_INDENT;
    } else if (line.isBlank() || !(spaces > 0 || line.peek(0) == '\t' || isOfStackTrace(line))) {
      return null;
    }
    return new SavedEntry(last.origin(), entry.withLine(line.takeRest()));
  }

  private static boolean isOfStackTrace(LineScanner line) {
    int length = Math.min(line.end - line.at, MAX_NAME_BYTES);
    return STACK_TRACE.matcher(new String(line.bytes, line.at, length, ISO_8859_1)).lookingAt();
  }

  private static int spaces(LineScanner line) {
    int count = 0;
    while (line.peek(count) == ' ') {
      count++;
    }
    return count;
  }
}
