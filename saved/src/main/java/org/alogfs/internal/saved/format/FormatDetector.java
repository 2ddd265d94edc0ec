package org.alogfs.internal.saved.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.binary.BinaryLog;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.input.WideTextStream;
import org.alogfs.internal.saved.json.StudioExport;
import org.alogfs.internal.saved.packing.GzipStream;
import org.alogfs.internal.saved.packing.ZipReader;
import org.alogfs.internal.saved.text.TextLog;

/** Tells a file's form from its first bytes, and takes off what it was wrapped in. */
public final class FormatDetector {
  private static final int MAX_WRAPPINGS = 4;

  /** Every header has a zero byte this early: in its own size, or at the top of the pid. */
  private static final int TELLING_BYTES = 8;

  private static final int REPORT_HEADER_BYTES = 1024;

  /** A pipe's first read may give only the line above '== dumpstate'. */
  private static final Pattern REPORT_HEADER =
      Pattern.compile("\\A={56}\\s*\\z|== dumpstate: |(?m)^------ .*logcat");

  private FormatDetector() {}

  /** The stream is never closed. */
  public static SavedLog open(InputStream in, ReadContext context) throws IOException {
    return open(windowOn(in, context), context, 0);
  }

  private static InputWindow windowOn(InputStream in, ReadContext context) throws IOException {
    InputWindow window = new InputWindow(in);
    if (!window.has(1)) {
      context.note("is empty");
    }
    return window;
  }

  /** Returns whether a file that starts so looks like a zip or a bugreport, which has an end. */
  public static boolean mayHaveSections(byte[] start) {
    InputWindow window = new InputWindow(new ByteArrayInputStream(start));
    try {
      if (window.has(TELLING_BYTES) && window.head(TELLING_BYTES).startsWith(GzipStream.MAGIC)) {
        window = new InputWindow(new GzipStream(window));
        window.fill();
      }
    } catch (IOException tooLittleToTell) {
      return false;
    }
    // Without its zeros, UTF-16 reads as ASCII.
    String head = window.head(REPORT_HEADER_BYTES);
    return ZipReader.isZip(head) || REPORT_HEADER.matcher(head.replace("\0", "")).find();
  }

  static SavedLog open(InputWindow window, ReadContext context, int wrappings) throws IOException {
    if (wrappings > MAX_WRAPPINGS) {
      throw UnreadableLogException.foreign(
          "is packed more than " + MAX_WRAPPINGS + " times over. Unpack it first.");
    }
    window.has(TELLING_BYTES);
    String head = window.head(TELLING_BYTES);
    if (head.startsWith(GzipStream.MAGIC)) {
      return open(windowOn(new GzipStream(window), context), context, wrappings + 1);
    }
    if (ZipReader.isZip(head)) {
      return new ZipLog(window, context, wrappings + 1);
    }
    boolean hasZero = head.indexOf(0) >= 0;
    if (hasZero) {
      window.has(EntryLayout.V1_HEADER_SIZE);
    }
    UnsupportedFormats.refuse(window.head(UnsupportedFormats.TELLING_BYTES));
    Charset wide = WideTextStream.charsetOf(window.head(EntryLayout.V1_HEADER_SIZE));
    if (wide != null) {
      return openText(new InputWindow(new WideTextStream(window.rest(), wide)), context);
    }
    return hasZero ? new BinaryLog(window, context) : openText(window, context);
  }

  private static SavedLog openText(InputWindow window, ReadContext context) throws IOException {
    boolean isExport = context.form() != ReadContext.Form.RAW && StudioExport.isIn(window);
    return isExport ? new StudioExport(window, context) : new TextLog(window, context);
  }
}
