package org.alogfs.internal.logcat.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.merge.Merger;
import org.alogfs.internal.logcat.options.Format.Modifier;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The entries of each --input in turn, or with --merge by their times. As with cat, a bad file does
 * not keep the next unread.
 */
public final class InputSource implements Source {
  private final Options options;
  private final SavedInputs shared;
  private final List<SavedFile> files = new ArrayList<>();
  private int current;
  private @Nullable Merger merger;

  /** Runs flush before each read, which on a pipe may wait, and before each remark. */
  public InputSource(Options options, Inputs inputs, Runnable flush) {
    this.options = options;
    shared = new SavedInputs(options, inputs, flush);
    for (String input : options.inputs) {
      if (options.file != null && isSameFile(input, options.file)) {
        throw Failure.usage("--input and -f name the same file; give -f another");
      }
      files.add(new SavedFile(files.size(), shared));
    }
    // JSON alone is not worth reading every file twice.
    if (options.process != null || options.format.has(Modifier.PROCESS_NAME)) {
      files.forEach(SavedFile::learnProcesses);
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
    if (options.merges) {
      merger = merger != null ? merger : new Merger(files, options.format.zone());
      return merger.next();
    }
    for (; current < files.size(); current++) {
      SourceEntry item = files.get(current).next();
      if (item != null) {
        return item;
      }
    }
    return null;
  }

  /** Prints the closing warnings, and fails if any file could not be read. */
  public void finish() {
    long doubtful = 0;
    for (SavedFile file : files) {
      doubtful += file.doubtfulEntries();
    }
    if (doubtful > 0) {
      Warning.print(
          "the text mixes several logs, so -b also kept the entries that may be of another: "
              + doubtful);
    }
    if (merger != null && merger.untimedEntries() > 0) {
      Warning.print(
          "--merge left the entries with no time that it can compare after those before them in"
              + " their file, or else first: "
              + merger.untimedEntries());
    }
    if (shared.hasFailed()) {
      throw Failure.reported();
    }
  }
}
