package org.alogfs.internal.saved;

import java.io.IOException;
import java.nio.charset.Charset;
import org.alogfs.driver.EntryLayout;

/** Tells a file's form from its first bytes, and takes off what it was wrapped in. */
final class Forms {
  private static final int MAX_WRAPPINGS = 4;

  /** Every header has a zero byte this early: in its own size, or at the top of the pid. */
  private static final int TELLING_BYTES = 8;

  private Forms() {}

  static SavedLog open(Window window, Reading reading, int wrappings) throws IOException {
    if (wrappings > MAX_WRAPPINGS) {
      throw UnreadableLogException.foreign(
          "is packed more than " + MAX_WRAPPINGS + " times over. Unpack it first.");
    }
    window.has(TELLING_BYTES);
    String head = window.head(TELLING_BYTES);
    if (head.startsWith("\037\213")) {
      return open(new Window(Unpacked.gzip(window.rest())), reading, wrappings + 1);
    }
    if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      return new ZipLog(window.rest(), reading, wrappings + 1);
    }
    ForeignForms.refuse(window.head(ForeignForms.TELLING_BYTES));
    boolean hasZero = head.indexOf(0) >= 0;
    if (hasZero) {
      window.has(EntryLayout.V1_HEADER_SIZE);
    }
    Charset wide = WideText.charsetOf(window.head(EntryLayout.V1_HEADER_SIZE));
    if (wide != null) {
      return new TextLog(new Window(new WideText(window.rest(), wide)), reading);
    }
    return hasZero ? new BinaryLog(window, reading) : new TextLog(window, reading);
  }
}
