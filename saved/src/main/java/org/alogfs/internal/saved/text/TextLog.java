package org.alogfs.internal.saved.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.json.JsonLineParser;
import org.alogfs.internal.saved.layout.LineFields;
import org.alogfs.internal.saved.layout.LineParser;
import org.alogfs.internal.saved.layout.LineParser.Layout;
import org.alogfs.internal.saved.layout.LineScanner;
import org.jspecify.annotations.Nullable;

/** A log that was saved as text. Each line is an entry, except in the long layout. */
public final class TextLog implements SavedLog {
  /** How long a pipe may be silent before an empty line is taken to end a long entry. */
  private static final int PAUSE_MILLIS = 100;

  /** The least that Android Studio puts before the further lines of a message. */
  private static final int STUDIO_INDENT = 4;

  private final LineSplitter lines;
  private final ReadContext context;
  private final LineParser parser = new LineParser();
  private final SectionTracker sections = new SectionTracker();
  private final Queue<SavedEntry> ready = new ArrayDeque<>();
  private final SkippedLines skipped = new SkippedLines();
  private @Nullable LongLayoutEntry block;
  private @Nullable LineFields studioEntry;
  private int studioIndent;
  private boolean foundEntry;
  private boolean ended;

  public TextLog(InputWindow window, ReadContext context) {
    this.lines = new LineSplitter(window);
    this.context = context;
  }

  @Override
  public @Nullable SavedEntry next() throws IOException {
    while (ready.isEmpty() && !ended) {
      if (block != null && (block.isFull() || (block.seemsWhole() && isPaused()))) {
        give(block.take());
      }
      if (ready.isEmpty()) {
        takeLine();
      }
    }
    return ready.poll();
  }

  private boolean isPaused() {
    return !lines.hasMore() && !context.awaitInput(PAUSE_MILLIS);
  }

  private void takeLine() throws IOException {
    LineScanner line = lines.next(sections.inLog());
    if (line == null) {
      ended = true;
      endBlock();
      skipped.report(foundEntry, context);
    } else if (context.form() == ReadContext.Form.RAW) {
      give(new SavedEntry(Origin.UNKNOWN, new LineFields().withLine(line.takeRest())));
    } else if (block != null && !block.seemsWhole()) {
      takeInBlock(line, block);
    } else if (sections.take(line)) {
      endBlock();
    } else if (!sections.inLog() || !takeText(line)) {
      skipped.count(line, lines.number());
    }
  }

  /** Text that was copied from a web page has no-break spaces for its padding. */
  private boolean takeText(LineScanner line) {
    return takeEntry(line)
        || takeFurtherLine(line)
        || (line.replaceNoBreakSpaces() && takeEntry(line));
  }

  /** A message may quote any other line. A header counts, since empty lines get stripped. */
  private void takeInBlock(LineScanner line, LongLayoutEntry open) {
    int from = line.at;
    int to = line.end;
    LineFields fields = parser.parse(line);
    if (fields != null && parser.layout() == Layout.LONG) {
      beginBlock(fields);
    } else {
      line.reset(line.bytes, from, to);
      open.add(line);
    }
  }

  private boolean takeEntry(LineScanner line) {
    if (line.peek(0) == '{' && block == null) {
      SavedEntry entry = JsonLineParser.parse(line.text());
      give(entry);
      return entry != null;
    }
    int from = line.at;
    int to = line.end;
    LineFields fields = parser.parse(line);
    if (fields == null) {
      return false;
    }
    if (parser.layout() == Layout.LONG) {
      beginBlock(fields);
      return true;
    }
    if (block != null && fields.stamp == null) {
      line.reset(line.bytes, from, to);
      return false;
    }
    endBlock();
    studioEntry = parser.layout() == Layout.STUDIO ? fields : null;
    studioIndent = line.at - from;
    give(new SavedEntry(sections.takeOrigin(), fields.withLine(line.takeRest())));
    return true;
  }

  private boolean takeFurtherLine(LineScanner line) {
    if (block != null) {
      block.add(line);
      return true;
    }
    int from = line.at;
    int indent = 0;
    while (line.peek(indent) == ' ') {
      indent++;
    }
    if (studioEntry == null || indent < STUDIO_INDENT) {
      return false;
    }
    line.at = from + (indent >= studioIndent ? studioIndent : STUDIO_INDENT);
    give(new SavedEntry(sections.takeOrigin(), studioEntry.withLine(line.takeRest())));
    return true;
  }

  private void beginBlock(LineFields fields) {
    endBlock();
    block = new LongLayoutEntry(sections.takeOrigin(), fields, parser.isColored());
  }

  private void endBlock() {
    if (block != null) {
      give(block.take());
      block = null;
    }
  }

  private void give(@Nullable SavedEntry entry) {
    if (entry != null) {
      foundEntry = true;
      ready.add(entry);
    }
  }
}
