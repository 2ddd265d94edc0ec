package org.alogfs.internal.saved.binary;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Payloads;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.Section;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.input.LookAheadTimeout;
import org.jspecify.annotations.Nullable;

/**
 * A binary capture. A 24-byte header ends in a uid (version 2) or a log id (version 3), and does
 * not say which. It is version 3 if, in the entries looked ahead to, each value is the id of a log
 * that holds such a payload, and not all are zero: those are root's.
 */
public final class BinaryLog implements SavedLog {
  private static final int LOOK_AHEAD_BYTES = 4 << 20;
  private static final Origin KERNEL = Origin.of("kernel");

  /** What the headers have shown, weakest first. */
  private enum Evidence {
    ZERO,
    LOG_ID,
    UID
  }

  private final Section section = new Section(null);
  private final BinaryFramer framer;
  private final ReadContext context;
  private final Origin[] origins = new Origin[LogIds.NAMES.size()];
  private final Queue<BinaryEntry> ahead = new ArrayDeque<>();
  private @Nullable IOException failureAhead;
  private @Nullable Evidence verdict;

  public BinaryLog(InputWindow window, ReadContext context) {
    this.framer = new BinaryFramer(window, context);
    this.context = context;
    for (int id = 0; id < origins.length; id++) {
      origins[id] = Origin.of(LogIds.name(id));
    }
  }

  @Override
  public @Nullable SavedEntry next() throws IOException {
    if (ahead.isEmpty() && failureAhead != null) {
      throw failureAhead;
    }
    BinaryEntry entry = ahead.isEmpty() ? framer.next() : ahead.remove();
    if (entry == null) {
      return null;
    }
    if (entry.headerSize() == EntryLayout.V2_HEADER_SIZE && isVersion3(entry)) {
      entry = entry.asVersion3();
    }
    return new SavedEntry(originOf(entry), entry);
  }

  @Override
  public Section section() {
    return section;
  }

  private Origin originOf(BinaryEntry entry) {
    if (entry.logId().isEmpty()) {
      return Origin.UNKNOWN;
    }
    int id = entry.logId().getAsInt();
    if (isOldKernelId(id) && Payloads.isText(entry.payload())) {
      return KERNEL;
    }
    return id >= 0 && id < origins.length ? origins[id] : Origin.of(LogIds.name(id));
  }

  /** The kernel's log was 5 in Android 6, and 6 in Android 7 and 8. */
  private static boolean isOldKernelId(int id) {
    return id == 5 || id == 6;
  }

  private boolean isVersion3(BinaryEntry entry) {
    if (context.form() != ReadContext.Form.AUTO) {
      return context.form() == ReadContext.Form.V3;
    }
    if (verdict == null) {
      verdict = lookAhead(evidence(entry));
    }
    if (verdict == Evidence.LOG_ID && !isLogId(entry.uid().getAsInt())) {
      context.note("what was read as log ids turns out to be uids. Give --input-format v2.");
      verdict = Evidence.UID;
    } else if (verdict == Evidence.ZERO && entry.uid().getAsInt() != 0) {
      if (evidence(entry) == Evidence.LOG_ID) {
        context.note("what is read as uids may be log ids. If so, give --input-format v3.");
      }
      verdict = Evidence.UID;
    }
    return verdict == Evidence.LOG_ID;
  }

  private Evidence lookAhead(Evidence first) {
    Evidence strongest = first;
    LookAheadTimeout timeout = new LookAheadTimeout(context);
    int bytes = 0;
    try {
      while (strongest != Evidence.UID
          && bytes < LOOK_AHEAD_BYTES
          && (framer.hasMore() || timeout.awaitInput())) {
        BinaryEntry entry = framer.next();
        if (entry == null) {
          break;
        }
        ahead.add(entry);
        bytes += entry.size();
        Evidence evidence = evidence(entry);
        strongest = evidence.compareTo(strongest) > 0 ? evidence : strongest;
      }
    } catch (IOException e) {
      failureAhead = e;
    }
    return strongest;
  }

  private static Evidence evidence(BinaryEntry entry) {
    if (entry.headerSize() != EntryLayout.V2_HEADER_SIZE) {
      return Evidence.ZERO;
    }
    int value = entry.uid().getAsInt();
    if (!isLogId(value)) {
      return Evidence.UID;
    }
    boolean misplaced =
        LogIds.isBinary(LogIds.name(value))
            ? Payloads.isText(entry.payload()) && !isOldKernelId(value)
            : Payloads.isEvent(entry.payload());
    return misplaced ? Evidence.UID : value == 0 ? Evidence.ZERO : Evidence.LOG_ID;
  }

  private static boolean isLogId(int value) {
    return value >= 0 && value < LogIds.NAMES.size();
  }
}
