package org.alogfs.internal.logcat.source;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.alogfs.internal.logcat.filter.LogEnd;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.process.SavedProcesses;
import org.alogfs.internal.saved.input.BulkStream;
import org.alogfs.internal.saved.input.FileInput;
import org.alogfs.internal.saved.input.Spool;

/** The files of --input. A pipe gives its bytes only once, so one that is read ahead is kept. */
public final class Inputs {
  private final Options options;
  private final Map<String, Spool> kept = new HashMap<>();

  public Inputs(Options options) {
    this.options = options;
  }

  /** Reads the files through for their times. */
  public LogEnd findEnd() {
    LogEnd end = new LogEnd();
    for (String input : options.inputs) {
      try (FileInput file = FileInput.open(input, () -> {})) {
        QuietReading.scanStamps(
            isPipe(input) ? keeping(input, file) : file,
            options.inputForm,
            (origin, stamp) -> end.note(origin.name(), stamp));
      } catch (IOException unreadable) {
        // It fails in the same way when it is read for its entries, and is reported then.
      }
      end.endFile();
    }
    return end;
  }

  /**
   * Reads a file through for the names of its processes. Returns false for a pipe that has not been
   * kept.
   */
  boolean learnProcesses(int index, SavedProcesses processes) {
    String input = options.inputs.get(index);
    Spool copy = kept.get(input);
    if (copy == null && isPipe(input)) {
      return false;
    }
    try (InputStream in =
        copy != null ? copy.read(0, copy.size()) : FileInput.open(input, () -> {})) {
      processes.learn(index, QuietReading.open(in, options.inputForm));
    } catch (IOException unreadable) {
      // It is reported when it is read for its entries. What came before has been learnt.
    }
    return true;
  }

  /** Reads a pipe to its end, after which it can be opened like a file. */
  void keep(String input, FileInput pipe) throws IOException {
    kept.put(input, Spool.of(pipe));
  }

  boolean isKept(String input) {
    return kept.containsKey(input);
  }

  private static boolean isPipe(String input) {
    return input.equals("-") || !new File(input).isFile();
  }

  /** Runs beforeReading before each read that may wait. */
  InputStream open(String input, Runnable beforeReading) throws IOException {
    Spool copy = kept.remove(input);
    return copy != null ? copy.read(0, copy.size()) : FileInput.open(input, beforeReading);
  }

  private InputStream keeping(String input, FileInput pipe) {
    return new BulkStream() {
      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = pipe.read(target, offset, length);
        kept.computeIfAbsent(input, name -> new Spool()).write(target, offset, Math.max(count, 0));
        return count;
      }
    };
  }
}
