package org.alogfs.internal.logcat.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.merge.SectionedSource;
import org.alogfs.internal.logcat.process.SavedProcesses;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.Section;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.format.FormatDetector;
import org.alogfs.internal.saved.input.FileInput;
import org.jspecify.annotations.Nullable;

/** One --input, with the logs that -b chooses. It is opened when its first entry is asked for. */
final class SavedFile implements SectionedSource, ReadContext {
  private final String path;
  private final String name;
  private final int index;
  private final SavedInputs shared;
  private final SavedLogChoice choice;
  private @Nullable InputStream file;
  private @Nullable SavedLog log;
  private SavedProcesses.@Nullable Reading names;
  private boolean isLearnt;
  private boolean ended;

  SavedFile(int index, SavedInputs shared) {
    this.path = shared.options.inputs.get(index);
    this.name = path.equals("-") ? "standard input" : path;
    this.index = index;
    this.shared = shared;
    this.choice = new SavedLogChoice(shared.options.logs);
  }

  @Override
  public @Nullable SourceEntry next() {
    try {
      SourceEntry item = ended ? null : nextIn(log != null ? log : open());
      if (item != null) {
        return item;
      }
    } catch (UnreadableLogException e) {
      shared.fail(name + ": " + e.getMessage());
    } catch (IOException e) {
      shared.fail(
          ("cannot " + (file == null ? "open " : "read ") + name + ": " + e.getMessage())
              + ". Give --input a saved log, or - for standard input.");
    }
    close();
    return null;
  }

  @Override
  public Section section() {
    return Objects.requireNonNull(log).section();
  }

  @Override
  public boolean hasSeveralSections() {
    return Objects.requireNonNull(log).hasSeveralSections();
  }

  long doubtfulEntries() {
    return choice.doubtful();
  }

  /** Reads the file once for the names of its processes, unless it is a pipe. */
  void learnProcesses() {
    isLearnt =
        isLearnt || shared.bytes.learnProcesses(index, Objects.requireNonNull(shared.processes));
  }

  private SavedLog open() throws IOException {
    SavedProcesses processes = shared.processes;
    if (processes != null && shared.bytes.isKept(path)) {
      learnProcesses();
    }
    InputStream in = shared.bytes.open(path, shared.flush);
    file = in;
    // A bugreport's process table and its events come after the entries that they name.
    if (processes != null
        && !isLearnt
        && in instanceof FileInput opened
        && FormatDetector.mayHaveSections(opened.peek())) {
      learnProcesses();
      if (!isLearnt) {
        shared.bytes.keep(path, opened);
        learnProcesses();
        in = shared.bytes.open(path, shared.flush);
      }
    }
    names = processes == null ? null : processes.read(index);
    log = FormatDetector.open(in, this);
    return log;
  }

  private @Nullable SourceEntry nextIn(SavedLog saved) throws IOException {
    for (SavedEntry next = saved.next(); next != null; next = saved.next()) {
      ProcessName process = names == null ? null : names.nameOf(next, saved.section());
      SourceLog chosen = choice.logOf(next.origin());
      if (chosen != null) {
        return new SourceEntry(chosen, next.entry(), process);
      }
    }
    return null;
  }

  private void close() {
    if (file instanceof FileInput opened) {
      opened.close();
    }
    file = null;
    log = null;
    ended = true;
  }

  @Override
  public Form form() {
    return shared.options.inputForm;
  }

  @Override
  public boolean awaitInput(int millis) {
    return !(file instanceof FileInput opened) || opened.awaitInput(millis);
  }

  @Override
  public void note(String remark) {
    shared.warn(name + ": " + remark);
  }
}
