package org.alogfs.internal.saved.format;

import java.util.regex.Pattern;
import org.alogfs.internal.saved.ReadContext;

/**
 * Tells a zipped bugreport from any other zip. It has both a report and one of the files that
 * dumpstate always puts beside it. Either alone proves nothing: anyone may zip a version.txt.
 */
final class BugreportZip {
  private static final Pattern REPORT =
      Pattern.compile("(.*/)?(bugreport[^/]*|dumpstate(-[^/]*)?)\\.txt");
  private static final Pattern MARK =
      Pattern.compile("(.*/)?(version\\.txt|main_entry\\.txt|FS/.*)");
  private static final Pattern OF_DUMPSTATE =
      Pattern.compile(
          "(.*/)?((FS|proto|lshal-debug)/.*|(dumpstate_|visible_windows)[^/]*"
              + "|(version|main_entry|title|description|systrace)\\.txt)");

  private boolean hasReport;
  private boolean hasMark;
  private String firstStranger = "";
  private int strangers;

  static boolean isReport(String path) {
    return REPORT.matcher(path).matches();
  }

  /** Takes note that a member with a report's name has given an entry. */
  void foundReport() {
    hasReport = true;
  }

  /** Returns whether a member must wait until it is known what this zip is. */
  boolean holdsBack(String path) {
    hasMark |= MARK.matcher(path).matches();
    boolean waits = (hasMark || hasReport) && !isReport(path);
    if (waits && !OF_DUMPSTATE.matcher(path).matches() && strangers++ == 0) {
      firstStranger = path;
    }
    return waits;
  }

  boolean isCertain() {
    return hasReport && hasMark;
  }

  /** Names what was held back and that someone may have added to the bugreport. */
  void reportStrangers(ReadContext context) {
    if (strangers > 0) {
      context.note(
          ("read only the bugreport, and not " + firstStranger)
              + (strangers > 1 ? " and " + (strangers - 1) + " more" : "")
              + " beside it. For one of them use: unzip -p FILE NAME | logcat --input -");
    }
  }
}
