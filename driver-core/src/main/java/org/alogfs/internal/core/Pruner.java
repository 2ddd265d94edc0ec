package org.alogfs.internal.core;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what goes from a full log, in Android 9's order: what discard rules name, then what the
 * noisiest wrote, then what no keep rule names, then the rest; within each, the oldest.
 */
final class Pruner implements Sieve {
  private static final int SYSTEM_UID = 1000;

  /** Nobody counts as noisy who holds no more than this share of the log. */
  private static final int NOISY_SHARE = 8;

  private final Log log;
  private final PruneRules rules;
  private final int mostKept;
  private final int size;
  private final boolean byTag;

  /** Bytes by uid, or by tag in a log of events, where nearly all has one writer. */
  private final Tallies bySource = new Tallies();

  private final Tallies keptBySource = new Tallies();
  private final Tallies bySystemPid = new Tallies();

  // Bytes held while studying, and from then on bytes still to drop.
  private final Map<PruneRules.Verdict, long[]> byVerdict = new EnumMap<>(PruneRules.Verdict.class);
  private final Tallies noisy = new Tallies();

  private @Nullable Census census;
  private int noisySystemPid = PruneRules.ANY;

  Pruner(Log log, int mostKept) {
    this.log = log;
    this.rules = log.logs.rules();
    this.mostKept = mostKept;
    this.size = log.size();
    this.byTag = log.isBinary();
  }

  @Override
  public boolean study() {
    if (census == null) {
      census = new Census(log, this::count);
    }
    if (!census.advance()) {
      return false;
    }
    // A resize that came first has changed what is needed, and the next write asks again.
    plan(log.size() == size ? log.ring.bytesAfter(log.ring.head) - mostKept : 0);
    return true;
  }

  private void count(Follower entry) {
    int bytes = entry.storedLength();
    PruneRules.Verdict verdict = rules.judge(entry.uid(), entry.pid());
    bytes(verdict)[0] += bytes;
    if (verdict == PruneRules.Verdict.DISCARD) {
      return;
    }
    bySource.add(source(entry), 1, bytes);
    if (verdict == PruneRules.Verdict.KEEP) {
      keptBySource.add(source(entry), 1, bytes);
    }
    if (entry.uid() == SYSTEM_UID) {
      bySystemPid.add(entry.pid(), 1, bytes);
    }
  }

  private void plan(long wanted) {
    long needed = limit(PruneRules.Verdict.DISCARD, Math.max(0, wanted));
    if (!byTag && rules.prunesNoisiestSystemPid() && bySystemPid.count() > 0) {
      noisySystemPid = bySystemPid.largest();
    }
    while (needed > 0 && bySource.count() > 0) {
      long taken = takeFromNoisiest(Math.min(needed, size / 128));
      if (taken == 0) {
        break;
      }
      needed -= taken;
    }
    limit(PruneRules.Verdict.KEEP, limit(PruneRules.Verdict.NEITHER, needed));
  }

  /** A little at a time, since another may be the noisiest after that. */
  private long takeFromNoisiest(long wanted) {
    int source = bySource.largest();
    long held = bySource.bytes(source);
    boolean onePid = source == SYSTEM_UID && noisySystemPid != PruneRules.ANY;
    if (held <= size / NOISY_SHARE || !(onePid || rules.prunesNoisiestUid())) {
      return 0;
    }
    long taken =
        Math.min(wanted, onePid ? bySystemPid.bytes(noisySystemPid) - noisy.bytes(source) : held);
    boolean isKept = keptBySource.bytes(source) >= held;
    long[] left = bytes(isKept ? PruneRules.Verdict.KEEP : PruneRules.Verdict.NEITHER);
    left[0] = Math.max(0, left[0] - taken);
    bySource.add(source, 0, -taken);
    noisy.add(source, 0, taken);
    return taken;
  }

  /**
   * Has at most this many bytes dropped under the verdict, and returns how many are left to find.
   */
  private long limit(PruneRules.Verdict verdict, long needed) {
    bytes(verdict)[0] = Math.min(bytes(verdict)[0], needed);
    return needed - bytes(verdict)[0];
  }

  @Override
  public boolean drops(Follower entry) {
    PruneRules.Verdict verdict = rules.judge(entry.uid(), entry.pid());
    if (verdict != PruneRules.Verdict.DISCARD && isNoisy(entry)) {
      noisy.add(source(entry), 0, -entry.storedLength());
      return true;
    }
    if (bytes(verdict)[0] <= 0) {
      return false;
    }
    bytes(verdict)[0] -= entry.storedLength();
    return true;
  }

  private boolean isNoisy(Follower entry) {
    int source = source(entry);
    return noisy.bytes(source) > 0
        && (source != SYSTEM_UID
            || noisySystemPid == PruneRules.ANY
            || entry.pid() == noisySystemPid);
  }

  private int source(Follower entry) {
    return byTag ? entry.eventTag() : entry.uid();
  }

  private long[] bytes(PruneRules.Verdict verdict) {
    return byVerdict.computeIfAbsent(verdict, first -> new long[1]);
  }
}
