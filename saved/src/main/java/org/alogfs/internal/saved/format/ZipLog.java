package org.alogfs.internal.saved.format;

import java.io.IOException;
import java.util.Objects;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.Section;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.input.Spool;
import org.alogfs.internal.saved.packing.ZipReader;
import org.jspecify.annotations.Nullable;

/**
 * The logs in a zip, in their order. Of a zipped bugreport it is only the report, since the files
 * beside it repeat its entries. A member that cannot be read does not keep the next unread.
 */
final class ZipLog implements SavedLog {
  private final ReadContext context;
  private final int wrappings;
  private final BugreportZip bugreport = new BugreportZip();
  private final Spool heldBack = new Spool();
  private ZipReader zip;
  private boolean readsHeldBack;
  private @Nullable SavedLog member;
  private String name = "";
  private boolean memberGaveEntry;
  private boolean foundLog;

  /** The first, which is thrown once all that is whole has been given. */
  private @Nullable String problem;

  private boolean isBroken;

  ZipLog(InputWindow window, ReadContext context, int wrappings) {
    this.zip = new ZipReader(window);
    this.context = context;
    this.wrappings = wrappings;
  }

  @Override
  public @Nullable SavedEntry next() throws IOException {
    while (member != null || nextMember() || turnToHeldBack()) {
      SavedEntry entry = nextInMember();
      if (entry != null) {
        return entry;
      }
      member = null;
    }
    heldBack.close();
    if (bugreport.isCertain()) {
      bugreport.reportStrangers(context);
    }
    if (problem != null) {
      throw UnreadableLogException.damaged(problem);
    }
    if (!foundLog) {
      throw UnreadableLogException.foreign(
          "is a zip file with no log in it. Unpack it, and give --input the log.");
    }
    return null;
  }

  @Override
  public Section section() {
    return Objects.requireNonNull(member).section();
  }

  @Override
  public boolean hasSeveralSections() {
    return true;
  }

  private @Nullable SavedEntry nextInMember() throws IOException {
    try {
      if (member == null) {
        memberGaveEntry = false;
        member = FormatDetector.open(new InputWindow(zip.open()), context, wrappings);
      }
      SavedEntry entry = member.next();
      if (entry != null && !memberGaveEntry) {
        memberGaveEntry = true;
        foundLog = true;
        if (BugreportZip.isReport(name)) {
          bugreport.foundReport();
        }
      }
      return entry;
    } catch (UnreadableLogException e) {
      if (e.isForeign()) {
        context.note("skipped " + name + ", which is no log");
      } else if (!isBroken) {
        fail(name + ": " + e.getMessage());
      }
      return null;
    }
  }

  private boolean nextMember() throws IOException {
    try {
      for (String path = zip.next(); path != null; path = zip.next()) {
        name = path;
        if (path.endsWith("/") || path.startsWith("__MACOSX/")) {
          continue;
        }
        if (readsHeldBack || !bugreport.holdsBack(path)) {
          return true;
        }
        if (!bugreport.isCertain()) {
          zip.copyTo(heldBack);
        }
      }
    } catch (UnreadableLogException e) {
      // The member that was being read may have failed in the same way, and said where.
      if (!isBroken && (problem == null || !problem.endsWith("" + e.getMessage()))) {
        fail("" + e.getMessage());
      }
      isBroken = true;
    }
    return false;
  }

  private boolean turnToHeldBack() throws IOException {
    if (readsHeldBack || bugreport.isCertain()) {
      return false;
    }
    readsHeldBack = true;
    zip = ZipReader.of(heldBack);
    return nextMember();
  }

  private void fail(String another) {
    if (problem == null) {
      problem = another;
    } else {
      context.note(another);
    }
  }
}
