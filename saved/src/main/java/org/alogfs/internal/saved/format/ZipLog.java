package org.alogfs.internal.saved.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.packing.UnpackingStream;
import org.jspecify.annotations.Nullable;

/**
 * The logs in a zip, in their order. Of a zipped bugreport it is only the report, since the files
 * beside it repeat its entries.
 */
final class ZipLog implements SavedLog {
  private final ZipInputStream zip;
  private final ReadContext context;
  private final int wrappings;
  private @Nullable SavedLog member;
  private String name = "";
  private boolean isBugreport;
  private boolean foundLog;

  ZipLog(InputStream in, ReadContext context, int wrappings) {
    this.zip = new ZipInputStream(in, ISO_8859_1);
    this.context = context;
    this.wrappings = wrappings;
  }

  @Override
  public @Nullable SavedEntry next() throws IOException {
    while (member != null || nextMember()) {
      try {
        if (member == null) {
          member =
              FormatDetector.open(
                  new InputWindow(new UnpackingStream(zip, "zip")), context, wrappings);
        }
        SavedEntry entry = member.next();
        if (entry != null) {
          foundLog = true;
          return entry;
        }
      } catch (UnreadableLogException e) {
        if (!e.isForeign()) {
          throw UnreadableLogException.damaged(name + ": " + e.getMessage());
        }
        context.note("skipped " + name + ", which is no log");
      }
      member = null;
    }
    if (!foundLog) {
      throw UnreadableLogException.foreign(
          "is a zip file with no log in it. Unpack it, and give --input the log.");
    }
    return null;
  }

  private boolean nextMember() throws IOException {
    try {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        name = entry.getName();
        if (!entry.isDirectory() && isWanted(name)) {
          return true;
        }
      }
      return false;
    } catch (EOFException | ZipException | IllegalArgumentException e) {
      throw UnpackingStream.damaged("zip", e);
    }
  }

  private boolean isWanted(String path) {
    if (path.startsWith("__MACOSX/")) {
      return false;
    }
    boolean isReport = path.matches("(.*/)?(bugreport[^/]*|dumpstate(-[^/]*)?)\\.txt");
    isBugreport |= isReport || path.matches("(.*/)?(version\\.txt|main_entry\\.txt|FS/.*)");
    return isReport || !isBugreport;
  }
}
