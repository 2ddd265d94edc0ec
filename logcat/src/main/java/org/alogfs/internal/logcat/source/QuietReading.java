package org.alogfs.internal.logcat.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiConsumer;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.format.FormatDetector;

/** A look through a saved log before it is read for its entries, which prints nothing. */
final class QuietReading implements ReadContext {
  private final Form form;

  private QuietReading(Form form) {
    this.form = form;
  }

  static SavedLog open(InputStream file, Form form) throws IOException {
    return FormatDetector.open(file, new QuietReading(form));
  }

  static void scanStamps(InputStream file, Form form, BiConsumer<Origin, Stamp> taker)
      throws IOException {
    SavedLog log = open(file, form);
    for (SavedEntry next = log.next(); next != null; next = log.next()) {
      Stamp stamp = next.entry().stamp();
      if (stamp != null) {
        taker.accept(next.origin(), stamp);
      }
    }
  }

  @Override
  public Form form() {
    return form;
  }

  @Override
  public boolean awaitInput(int millis) {
    return true;
  }

  @Override
  public void note(String remark) {}
}
