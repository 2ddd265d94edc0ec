package org.alogfs.internal.saved.format;

import java.util.regex.Pattern;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.saved.input.WideTextStream;

/**
 * Knows two binary forms from a device that have no magic number, and could pass for a capture.
 * Each method takes a file's first bytes, with a char for each.
 */
final class DeviceDumps {
  /** More than an entry and its headers. */
  static final int MAX_RECORD_BYTES = 5 << 10;

  private static final int PROTO_LENGTH_BYTES = 8;
  private static final int PROTO_FIELDS = 9;
  private static final int PMSG_HEADER_BYTES = 18;

  /** A payload's length, and a header's size of 0, 24 or 28. */
  private static final Pattern CAPTURE =
      Pattern.compile("(?s).[\\x00-\\x10][\\x00\\x18\\x1c]\\x00");

  private DeviceDumps() {}

  /** 'logcat --proto' writes each entry as a length of 8 bytes and a protocol buffer. */
  static boolean isProto(String head) {
    if (!head.startsWith("\0\0\0\0\0\0", 2)) {
      return false;
    }
    long end = PROTO_LENGTH_BYTES + number(head, 0, 2);
    int fields = 0;
    long at = PROTO_LENGTH_BYTES;
    for (int last = 0; at < Math.min(end, head.length()); fields++) {
      // A key is a field's number, which rises, and its type: 0 for a number, 2 for a string.
      int key = head.charAt((int) at++);
      if (key >> 3 <= last || key >> 3 > PROTO_FIELDS || (key & ~2) % 8 != 0) {
        return false;
      }
      last = key >> 3;
      long value = 0;
      for (int shift = 0, more = 1; more != 0 && at < head.length(); shift += 7) {
        value |= (long) (head.charAt((int) at) & 0x7f) << shift;
        more = head.charAt((int) at++) & 0x80;
      }
      at += (key & 2) != 0 ? value & Integer.MAX_VALUE : 0;
    }
    return fields >= 3 && (at == end || (at >= head.length() && at < end));
  }

  /** Since pstore keeps a ring, its file may start in the middle of a record. */
  static boolean isPmsg(String head) {
    // Enough of anything else may hold what looks like records, by chance.
    if (head.indexOf(0) < 0
        || CAPTURE.matcher(head).lookingAt()
        || WideTextStream.charsetOf(head.substring(0, Math.min(head.length(), PMSG_HEADER_BYTES)))
            != null) {
      return false;
    }
    int first = head.indexOf('l');
    for (; first >= 0 && first < MAX_RECORD_BYTES; first = head.indexOf('l', first + 1)) {
      int records = 0;
      int at = first;
      for (; isPmsgRecord(head, at); at += (int) number(head, at + 1, 2)) {
        records++;
      }
      if (records >= 3 || (records > 0 && at >= head.length() && (first == 0 || records > 1))) {
        return true;
      }
    }
    return false;
  }

  /**
   *
   *
   * <pre>
   * 0    1       3    5    7       8    10       14
   * 'l'  length  uid  pid  log id  tid  seconds  nanoseconds
   * </pre>
   */
  private static boolean isPmsgRecord(String head, int at) {
    return at + PMSG_HEADER_BYTES <= head.length()
        && head.charAt(at) == 'l'
        && number(head, at + 1, 2) > PMSG_HEADER_BYTES
        && number(head, at + 1, 2) < MAX_RECORD_BYTES
        && head.charAt(at + 7) < LogIds.NAMES.size()
        && number(head, at + 14, 4) < BinaryEntry.NANOS_PER_SECOND;
  }

  private static long number(String head, int at, int size) {
    long value = 0;
    for (int i = size - 1; i >= 0; i--) {
      value = value << 8 | head.charAt(at + i);
    }
    return value;
  }
}
