package org.alogfs.internal.saved.packing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What stands before a member of a zip.
 *
 * <pre>
 * 0         4        6      8       10    14   18           22    26           28            30
 * signature version  flags  method  time  crc  packed size  size  name length  extra length  name, extra
 * </pre>
 *
 * @param packedSize {@link #UNKNOWN} if the zip was written to a pipe, and only says so afterwards
 * @param length of this header
 */
record ZipHeader(String name, int flags, int method, long crc, long packedSize, int length) {
  static final long UNKNOWN = -1;
  static final int STORED = 0;
  static final int DEFLATED = 8;

  private static final int NAME_OFFSET = 30;
  private static final int IS_ENCRYPTED = 1;
  private static final int HAS_DESCRIPTOR = 8;
  private static final int ZIP64_FIELD = 1;
  private static final long SEE_ZIP64_FIELD = 0xffff_ffffL;

  /** Leaves the header in the input. */
  static ZipHeader peek(PackedInput in) throws IOException {
    int flags = (int) in.peek(6, 2);
    int extra = NAME_OFFSET + (int) in.peek(26, 2);
    int length = extra + (int) in.peek(28, 2);
    in.require(length);
    String name =
        new String(in.window.bytes, in.window.start + NAME_OFFSET, extra - NAME_OFFSET, UTF_8);
    long packed = in.peek(18, 4);
    if (packed == SEE_ZIP64_FIELD) {
      packed = zip64PackedSize(in, extra, length);
    }
    boolean isUnknown = packed < 0 || (packed == 0 && (flags & HAS_DESCRIPTOR) != 0);
    return new ZipHeader(
        name, flags, (int) in.peek(8, 2), in.peek(14, 4), isUnknown ? UNKNOWN : packed, length);
  }

  /** Each extra field is an id, a length and data. This one's data is a size and a packed size. */
  private static long zip64PackedSize(PackedInput in, int from, int to) throws IOException {
    for (int at = from; at + 20 <= to; at += 4 + (int) in.peek(at + 2, 2)) {
      if (in.peek(at, 2) == ZIP64_FIELD) {
        return in.peek(at + 12, 8);
      }
    }
    return UNKNOWN;
  }

  /** Returns whether the checksum and the sizes follow the data. */
  boolean hasDescriptor() {
    return (flags & HAS_DESCRIPTOR) != 0;
  }

  /** Returns why the member cannot be unpacked here, or null if it can. */
  @Nullable String obstacle() {
    if ((flags & IS_ENCRYPTED) != 0) {
      return "is encrypted";
    }
    return method == STORED || method == DEFLATED ? null : "is packed by zip's method " + method;
  }
}
