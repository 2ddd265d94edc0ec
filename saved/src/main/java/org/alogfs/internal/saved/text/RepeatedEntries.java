package org.alogfs.internal.saved.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.saved.ReadContext;
import org.jspecify.annotations.Nullable;

/**
 * A bugreport ends with a second dump of a log, from a time that the first had already passed. This
 * knows the entries that the two share, by fingerprints of the first's latest.
 */
final class RepeatedEntries {
  private static final int REMEMBERED = 1 << 16;
  private static final int MAX_LOGS = 8;

  /** The latest fingerprints of some logs' sections. */
  private static final class Ring {
    final long[] prints = new long[REMEMBERED];
    long count;
  }

  private final Map<Set<String>, Ring> rings = new HashMap<>();
  private final CRC32C crc = new CRC32C();
  private final BitSet matched = new BitSet();
  private @Nullable Ring ring;
  private long[] earlier = {};
  private long count;

  void beginReport() {
    rings.clear();
  }

  /** Takes a section's logs, none if it is no log, and whether it has only their latest entries. */
  void beginSection(Set<String> logs, boolean isTail) {
    if (!logs.isEmpty() && rings.size() < MAX_LOGS && !rings.containsKey(logs)) {
      rings.put(logs, new Ring());
    }
    ring = rings.get(logs);
    earlier =
        isTail && ring != null
            ? Arrays.copyOf(ring.prints, (int) Math.min(ring.count, REMEMBERED))
            : new long[0];
    Arrays.sort(earlier);
    matched.clear();
  }

  /** An entry that was really logged twice is repeated only as often as the first dump had it. */
  boolean isRepeat(TextEntry entry) {
    Stamp stamp = entry.stamp();
    if (ring == null || stamp == null) {
      return false;
    }
    long print = fingerprint(entry, stamp);
    // Fingerprints are odd, so this finds the place of the first of several equal ones.
    int at = matched.nextClearBit(-Arrays.binarySearch(earlier, print - 1) - 1);
    if (at < earlier.length && earlier[at] == print) {
      matched.set(at);
      count++;
      return true;
    }
    ring.prints[(int) (ring.count++ % REMEMBERED)] = print;
    return false;
  }

  private long fingerprint(TextEntry entry, Stamp stamp) {
    crc.reset();
    crc.update(entry.text(), 0, entry.text().length);
    long time = stamp.seconds() * BinaryEntry.NANOS_PER_SECOND + stamp.nanos();
    int writer = (Arrays.hashCode(entry.tag()) * 31 + entry.tid()) * 31 + entry.priority();
    return ((crc.getValue() << 32 | Integer.toUnsignedLong(writer)) + time * 1_000_003) << 1 | 1;
  }

  void report(ReadContext context) {
    if (count > 0) {
      context.note("left out the entries that the bugreport has twice: " + count);
    }
  }
}
