package org.alogfs.internal.saved.text;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.Section;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.json.JsonLineParser;
import org.alogfs.internal.saved.layout.LineFields;
import org.alogfs.internal.saved.layout.LineScanner;
import org.alogfs.internal.saved.layout.TextLayout;
import org.jspecify.annotations.Nullable;

/** A log that was saved as text. Each line is an entry, except in the long layout. */
public final class TextLog implements SavedLog {
  /** How long a pipe may be silent before an empty line is taken to end a long entry. */
  private static final int PAUSE_MILLIS = 100;

  private final LineSplitter lines;
  private final ReadContext context;
  private final EntryFinder finder;
  private final RepeatedEntries repeated = new RepeatedEntries();
  private final SectionTracker sections = new SectionTracker(repeated);
  private final FurtherLines further = new FurtherLines();
  private final Queue<SavedEntry> ready = new ArrayDeque<>();
  private final SkippedLines skipped = new SkippedLines();
  private @Nullable LongLayoutEntry block;
  private Section section = sections.section();
  private boolean foundEntry;
  private boolean ended;

  public TextLog(InputWindow window, ReadContext context) {
    this.lines = new LineSplitter(window, context);
    this.context = context;
    this.finder = new EntryFinder(lines);
  }

  @Override
  public @Nullable SavedEntry next() throws IOException {
    while (ready.isEmpty() && !ended) {
      // Not later: a heading may end a long entry, which is of the section before.
      section = sections.section();
      if (block != null && (block.isFull() || (block.seemsWhole() && isPaused()))) {
        give(block.take());
      }
      if (ready.isEmpty()) {
        takeLine();
      }
    }
    return ready.poll();
  }

  @Override
  public Section section() {
    return section;
  }

  private boolean isPaused() {
    return !lines.hasMore() && !context.awaitInput(PAUSE_MILLIS);
  }

  private void takeLine() throws IOException {
    LineScanner line = lines.next(sections.inLog());
    if (line == null) {
      ended = true;
      endEntry();
      repeated.report(context);
      skipped.report(foundEntry, context);
    } else if (context.form() == ReadContext.Form.RAW) {
      give(new SavedEntry(Origin.UNKNOWN, new LineFields().withLine(line.takeRest())));
    } else if (block != null && !block.seemsWhole()) {
      takeInBlock(line, block);
    } else if (sections.take(line)) {
      endEntry();
    } else if (!sections.inLog()) {
      sections.takeOther(line);
      skipped.count(line, lines.number());
    } else if (!takeText(line) && !(line.replaceNoBreakSpaces() && takeText(line))) {
      // The second try is for text from a web page, which has no-break spaces for its padding.
      skip(line);
    }
  }

  private boolean takeText(LineScanner line) {
    if (!further.isUnderMessage(line) && takeEntry(line)) {
      return true;
    }
    int from = line.at;
    boolean hasUsualPrefix = finder.takePrefix(line);
    int text = line.at;
    if (!further.isUnderMessage(line) && (block == null || text > from)) {
      line.at = from;
      // Where entries have no prefix, indentation is none either: what follows it only quotes one.
      boolean quotes = !finder.hasPrefix() && further.isIndentedUnderEntry(line);
      if (quotes ? takeDividerAfterPrefix(line) : takeAfterPrefix(line)) {
        return true;
      }
      line.at = text;
    }
    if (block != null) {
      block.add(line);
      return true;
    }
    // flutter indents further lines in place of its prefix.
    return give(hasUsualPrefix || line.peek(0) <= ' ' ? further.take(line) : null);
  }

  /** A message may quote any other line. A header counts, since empty lines get stripped. */
  private void takeInBlock(LineScanner line, LongLayoutEntry open) {
    finder.takePrefix(line);
    int from = line.at;
    int to = line.end;
    LineFields fields = finder.atStart(line);
    if (fields != null && fields.layout == TextLayout.LONG) {
      begin(fields, line, from);
    } else {
      line.reset(line.bytes, from, to);
      open.add(line);
    }
  }

  private boolean takeEntry(LineScanner line) {
    if (line.peek(0) == '{' && block == null && takeJson(line, null)) {
      return true;
    }
    int from = line.at;
    int to = line.end;
    boolean isIndented = line.peek(0) <= ' ' && line.peek(0) != '\033';
    LineFields fields = finder.atStart(line);
    if (fields == null) {
      return false;
    }
    if ((block != null && fields.stamp == null && fields.layout != TextLayout.LONG)
        || (isIndented && further.outweighs(fields))) {
      line.reset(line.bytes, from, to);
      return false;
    }
    finder.accept(fields);
    begin(fields, line, from);
    return true;
  }

  private boolean takeAfterPrefix(LineScanner line) {
    LineFields fields = finder.afterPrefix(line);
    if (fields != null) {
      begin(fields, line, finder.lastStart());
      return true;
    }
    return takeDividerAfterPrefix(line) || (block == null && takeJsonAfterPrefix(line));
  }

  private boolean takeJsonAfterPrefix(LineScanner line) {
    int from = line.at;
    int json = line.indexOf("{\"", from);
    if (json <= from
        || json - from >= EntryFinder.MAX_PREFIX_BYTES
        || line.indexOf(JsonLineParser.OUR_KEYS, json) == LineScanner.NONE) {
      return false;
    }
    Prefix prefix = new Prefix(line, json);
    line.at = json;
    boolean found = takeJson(line, prefix);
    line.at = from;
    return found;
  }

  private boolean takeDividerAfterPrefix(LineScanner line) {
    boolean found = sections.takeAfterPrefix(line);
    if (found) {
      endEntry();
    }
    return found;
  }

  private boolean takeJson(LineScanner line, @Nullable Prefix prefix) {
    SavedEntry entry = JsonLineParser.parse(line.text());
    if (entry != null) {
      finder.acceptJson(prefix);
      further.follow(entry, null, 0);
    }
    return give(entry);
  }

  private void begin(LineFields fields, LineScanner line, int header) {
    endEntry();
    if (fields.layout == TextLayout.LONG) {
      block = new LongLayoutEntry(sections.takeOrigin(), fields);
      return;
    }
    int headerBytes = line.at - header;
    SavedEntry entry = new SavedEntry(sections.takeOrigin(), fields.withLine(line.takeRest()));
    further.follow(entry, fields.layout, headerBytes);
    give(entry);
  }

  private void skip(LineScanner line) {
    if (!line.isBlank()) {
      further.endAtNoise();
      skipped.count(line, lines.number());
    }
  }

  private void endEntry() {
    further.end();
    if (block != null) {
      give(block.take());
      block = null;
    }
  }

  /** Returns whether there was an entry. */
  private boolean give(@Nullable SavedEntry entry) {
    if (entry != null && !(entry.entry() instanceof TextEntry text && repeated.isRepeat(text))) {
      foundEntry = true;
      ready.add(entry);
    }
    return entry != null;
  }
}
