package org.alogfs.internal.saved.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import java.util.OptionalInt;
import org.alogfs.internal.entry.AndroidUsers;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.TextEntry;
import org.jspecify.annotations.Nullable;

/** The run of uid, pid and tid in a line. Which of them it has shows only from their number. */
final class IdParser {
  private static final long UNKNOWN = Long.MIN_VALUE;
  private static final long MAX_UID = 0xffff_ffffL;
  private static final int MAX_NAME_LENGTH = 32;

  private final long[] values = new long[3];
  private int count;
  private boolean hasLabelledTid;
  private @Nullable String user;

  int count() {
    return count;
  }

  /** Returns whether the first was a name, which only a uid can be. */
  boolean startsWithName() {
    return user != null;
  }

  /** Returns whether the last is known to be a tid, by the T that Tizen puts before it. */
  boolean hasLabelledTid() {
    return hasLabelledTid;
  }

  void clear() {
    count = 0;
    hasLabelledTid = false;
    user = null;
  }

  /** Starts afresh, and takes ids with colons between. */
  boolean takeAll(LineScanner line) {
    clear();
    if (line.take('P')) {
      return takeLabelled(line);
    }
    do {
      line.takeSpaces();
      if (!take(line)) {
        return false;
      }
    } while (line.take(':'));
    return true;
  }

  /** Tizen's: 'P 12' or 'P 12, T 34'. */
  private boolean takeLabelled(LineScanner line) {
    line.takeSpaces();
    if (!take(line) || startsWithName()) {
      return false;
    }
    hasLabelledTid = line.take(", T") || line.take(",T");
    line.takeSpaces();
    return !hasLabelledTid || take(line);
  }

  boolean take(LineScanner line) {
    if (count == values.length) {
      return false;
    }
    if (line.take('?')) {
      values[count++] = UNKNOWN;
      return true;
    }
    boolean negative = line.take('-');
    // Up to Android 4.0, tids were in hexadecimal.
    long value = line.take("0x") ? line.takeHexNumber() : line.takeNumber();
    if (value == LineScanner.NONE) {
      return !negative && count == 0 && takeName(line);
    }
    values[count++] = negative ? -value : value;
    return value <= MAX_UID;
  }

  /** Gives the pid, after it a tid if the layout has one, and before it any uid. */
  boolean assign(LineFields fields, boolean hasTid) {
    int pidAt = count - (hasTid ? 2 : 1);
    if (pidAt < 0 || pidAt > 1 || (pidAt == 0 && user != null)) {
      return false;
    }
    fields.pid = id(pidAt);
    fields.tid = hasTid ? id(pidAt + 1) : Entry.ABSENT;
    if (user != null) {
      fields.uid = AndroidUsers.uidOf(user);
      fields.extras = Map.of(TextEntry.USER, user);
    } else if (pidAt == 1 && values[0] != UNKNOWN) {
      fields.uid = OptionalInt.of((int) values[0]);
    }
    return true;
  }

  private int id(int index) {
    return values[index] == UNKNOWN ? Entry.ABSENT : (int) values[index];
  }

  private boolean takeName(LineScanner line) {
    int length = 0;
    while (length < MAX_NAME_LENGTH && isInName(line.peek(length))) {
      length++;
    }
    if (length == 0) {
      return false;
    }
    user = new String(line.bytes, line.at, length, ISO_8859_1);
    line.at += length;
    values[count++] = UNKNOWN;
    return true;
  }

  static boolean isInName(int c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '_';
  }
}
