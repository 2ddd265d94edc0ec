package org.alogfs.internal.logcat.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.format.FormatDetector;
import org.alogfs.internal.saved.input.FileInput;
import org.jspecify.annotations.Nullable;

/** The entries of each --input in turn. As with cat, a bad file does not keep the next unread. */
public final class InputSource implements Source, ReadContext {
  private final Options options;
  private final Inputs files;
  private final Runnable flush;
  private final Iterator<String> inputs;
  private final SavedLogChoice choice;
  private String name = "";
  private @Nullable InputStream file;
  private @Nullable SavedLog saved;
  private boolean failed;

  /** Runs flush before each read, which on a pipe may wait, and before each remark. */
  public InputSource(Options options, Inputs files, Runnable flush) {
    this.files = files;
    this.options = options;
    this.flush = flush;
    inputs = options.inputs.iterator();
    choice = new SavedLogChoice(options.logs);
    for (String input : options.inputs) {
      if (options.file != null && isSameFile(input, options.file)) {
        throw Failure.usage("--input and -f name the same file; give -f another");
      }
    }
  }

  private static boolean isSameFile(String input, Path output) {
    try {
      return !input.equals("-")
          && Files.isRegularFile(output)
          && Files.isSameFile(Path.of(input), output);
    } catch (IOException absent) {
      return false;
    }
  }

  @Override
  public @Nullable SourceEntry next() {
    while (saved != null || inputs.hasNext()) {
      try {
        SourceEntry item = nextIn(saved != null ? saved : open(inputs.next()));
        if (item != null) {
          return item;
        }
      } catch (UnreadableLogException e) {
        fail(name + ": " + e.getMessage());
      } catch (IOException e) {
        String verb = file == null ? "open " : "read ";
        fail(
            ("cannot " + verb + name + ": " + e.getMessage())
                + ". Give --input a saved log, or - for standard input.");
      }
      close();
    }
    return null;
  }

  /** Prints the closing warnings, and fails if any file could not be read. */
  public void finish() {
    choice.report();
    if (failed) {
      throw Failure.reported();
    }
  }

  private SavedLog open(String input) throws IOException {
    name = input.equals("-") ? "standard input" : input;
    file = files.open(input, flush);
    saved = FormatDetector.open(file, this);
    return saved;
  }

  private @Nullable SourceEntry nextIn(SavedLog log) throws IOException {
    for (SavedEntry next = log.next(); next != null; next = log.next()) {
      SourceLog chosen = choice.logOf(next.origin());
      if (chosen != null) {
        return new SourceEntry(chosen, next.entry());
      }
    }
    return null;
  }

  private void close() {
    if (file instanceof FileInput opened) {
      opened.close();
    }
    file = null;
    saved = null;
  }

  private void fail(String problem) {
    failed = true;
    flush.run();
    Warning.print(problem);
  }

  @Override
  public Form form() {
    return options.inputForm;
  }

  @Override
  public boolean awaitInput(int millis) {
    return !(file instanceof FileInput opened) || opened.awaitInput(millis);
  }

  @Override
  public void note(String remark) {
    flush.run();
    Warning.print(name + ": " + remark);
  }
}
