package org.alogfs.internal.logcat.process;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.saved.Origin;
import org.alogfs.internal.saved.ProcessTable;
import org.alogfs.internal.saved.SavedEntry;
import org.alogfs.internal.saved.SavedLog;
import org.alogfs.internal.saved.Section;
import org.jspecify.annotations.Nullable;

/**
 * Names the processes of saved logs. What names a process may come after its entries, so an input
 * may be read twice: once to learn, and once to name. Plain logs share what they tell, as those of
 * one device would. Each bugreport stands alone.
 */
public final class SavedProcesses {
  /** The tables of further bugreports are not kept from the first reading. */
  private static final int MAX_TABLES = 256;

  /** A number for the boots of an input's reports leaves room for this many inputs. */
  private static final int INPUT_BITS = 16;

  private final ProcessHistory history = new ProcessHistory();
  private final Map<Integer, ProcessTable> tables = new HashMap<>();

  /** For each input, how many entries the first reading has learnt from. */
  private final Map<Integer, Long> learnt = new HashMap<>();

  /** Learns from a whole input, as far as it can be read. */
  public void learn(int input, SavedLog log) throws IOException {
    Reading reading = new Reading(input);
    try {
      for (SavedEntry next = log.next(); next != null; next = log.next()) {
        reading.advance(next, log.section());
        ProcessTable table = log.section().processes();
        if (table != null && tables.size() < MAX_TABLES) {
          tables.putIfAbsent(reading.report(), table);
        }
        // What does not fit is learnt in the second reading, at the cost of what is oldest then.
        if (!history.isFull()) {
          reading.learn(next.entry());
        }
      }
    } finally {
      learnt.put(input, reading.learntEntries);
    }
  }

  /** Starts to name the entries of an input, which is known by its place on the command line. */
  public Reading read(int input) {
    return new Reading(input);
  }

  /** One pass through an input. It must be given every entry. */
  public final class Reading {
    private final int input;
    private long learntEntries;
    private long entries;
    private int sections;
    private int reports;
    private @Nullable Section section;
    private @Nullable ProcessTable table;
    private boolean isLastBoot;

    private Reading(int input) {
      this.input = input;
      learntEntries = learnt.getOrDefault(input, 0L);
    }

    /** Returns null if the name is not known. */
    public @Nullable ProcessName nameOf(SavedEntry saved, Section itsSection) {
      advance(saved, itsSection);
      Entry entry = saved.entry();
      learn(entry);
      String own = entry instanceof TextEntry text ? text.extra(TextEntry.PROCESS) : null;
      if (own != null) {
        return ProcessName.of(own);
      }
      ProcessTable inTheEnd =
          table == null || isLastBoot ? null : tables.getOrDefault(report(), table);
      return history.nameAt(boot(), entry.pid(), placeOf(entry), inTheEnd);
    }

    private void advance(SavedEntry saved, Section next) {
      entries++;
      if (next != section) {
        sections++;
        reports += next.processes() != table ? 1 : 0;
        section = next;
        table = next.processes();
      }
      isLastBoot = saved.origin().name().equals(Origin.LAST_BOOT);
    }

    private void learn(Entry entry) {
      if (entries > learntEntries) {
        learntEntries = entries;
        ProcessEvent event = ProcessEvent.in(entry);
        if (event != null) {
          history.add(boot(), placeOf(entry), event);
        }
      }
    }

    private Place placeOf(Entry entry) {
      return new Place(input, sections, entries, entry.stamp());
    }

    /** Returns 0 outside a bugreport. */
    private int report() {
      return table == null ? 0 : reports << INPUT_BITS | input;
    }

    private int boot() {
      return 2 * report() + (isLastBoot ? 1 : 0);
    }
  }
}
