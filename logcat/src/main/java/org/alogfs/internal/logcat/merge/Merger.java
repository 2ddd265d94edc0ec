package org.alogfs.internal.logcat.merge;

import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.options.Zone;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.saved.Section;
import org.jspecify.annotations.Nullable;

/**
 * Gives the earliest of the next entries of all sections, so each section keeps its own order. A
 * plain log is read as it is merged. The sections of a bugreport or a zip can only be read one
 * after another, so they go to a spool first.
 */
public final class Merger {
  /** Each open input takes a descriptor and buffers. Any more go to the spool too. */
  private static final int MAX_OPEN_INPUTS = 16;

  private static final int MAX_SECTIONS = 4096;

  private final EntrySpool spool = new EntrySpool();
  private final RunHeap runs = new RunHeap();
  private final List<Run> unstarted = new ArrayList<>();
  private final CommonClock clock;
  private int sections;

  /** Reads each input as far as it must to know its first entries. */
  public Merger(List<? extends SectionedSource> inputs, Zone zone) {
    int open = 0;
    for (SectionedSource input : inputs) {
      SourceEntry first = input.next();
      if (first != null && open < MAX_OPEN_INPUTS && !input.hasSeveralSections()) {
        open++;
        unstarted.add(new Run(sections++, first, () -> nextOfOpen(input)));
      } else {
        putBy(first, input);
      }
    }
    clock = new CommonClock(unstarted.stream().map(Run::stamp).toList(), zone);
  }

  /** Returns null at the end. */
  public @Nullable SourceEntry next() {
    runs.advanceFirst();
    if (!unstarted.isEmpty()) {
      unstarted.forEach(run -> run.start(clock.newReader()));
      runs.addAll(unstarted);
      unstarted.clear();
    }
    return runs.firstEntry();
  }

  /** Returns how many entries so far had no time that could be compared with the others'. */
  public long untimedEntries() {
    return clock.untimedEntries();
  }

  /** A plain log may turn out to have a bugreport appended. */
  private @Nullable SourceEntry nextOfOpen(SectionedSource input) {
    SourceEntry next = input.next();
    if (next == null || !input.hasSeveralSections()) {
      return next;
    }
    putBy(next, input);
    return null;
  }

  private void putBy(@Nullable SourceEntry first, SectionedSource input) {
    for (SourceEntry next = first; next != null; ) {
      if (sections == MAX_SECTIONS) {
        throw Failure.of(
            "--merge takes at most " + MAX_SECTIONS + " files and sections. Merge them in parts.");
      }
      SourceEntry head = next;
      Section section = input.section();
      while ((next = input.next()) != null && input.section() == section) {
        spool.add(next);
      }
      unstarted.add(new Run(sections++, head, spool.endSection()));
    }
  }
}
