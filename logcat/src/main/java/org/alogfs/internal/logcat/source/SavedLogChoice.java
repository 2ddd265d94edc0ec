package org.alogfs.internal.logcat.source;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.saved.Origin;
import org.jspecify.annotations.Nullable;

/** What -b means for a saved log: it selects where the file names logs, and else names the log. */
final class SavedLogChoice {
  private final Set<String> chosen = new HashSet<>();
  private final boolean takesAll;
  private final SourceLog unnamed;
  private long doubtful;

  // Neighbours mostly share their origin.
  private @Nullable Origin last;
  private @Nullable SourceLog lastLog;
  private boolean lastIsDoubtful;

  SavedLogChoice(Set<String> asked) {
    for (String name : asked) {
      chosen.addAll(name.equals("default") ? LogIds.DEFAULT : List.of(name));
    }
    takesAll = chosen.isEmpty() || chosen.contains("all");
    unnamed = new SourceLog(!takesAll && chosen.size() == 1 ? chosen.iterator().next() : "", "");
  }

  /** Returns null for an entry that is not chosen. One that may be of a chosen log is. */
  @SuppressWarnings("ReferenceEquality") // Equal but distinct origins only cost a second look.
  @Nullable SourceLog logOf(Origin origin) {
    if (origin != last) {
      last = origin;
      Set<String> possible = origin.possible();
      boolean isChosen = takesAll || !Collections.disjoint(chosen, possible);
      lastLog =
          possible.isEmpty()
              ? unnamed
              : isChosen ? new SourceLog(origin.name(), origin.name()) : null;
      lastIsDoubtful = isChosen && !takesAll && !chosen.containsAll(possible);
    }
    doubtful += lastIsDoubtful ? 1 : 0;
    return lastLog;
  }

  /** Returns how many entries were kept that may be of a log that was not chosen. */
  long doubtful() {
    return doubtful;
  }
}
