package org.alogfs.internal.saved.packing;

import java.io.IOException;
import java.util.zip.CRC32;
import org.alogfs.internal.saved.input.BulkStream;
import org.alogfs.internal.saved.input.InputWindow;

/**
 * What is in all the members of a gzip file. The JDK's reader takes a later member whose header is
 * cut off or corrupt for the end of the file.
 */
public final class GzipStream extends BulkStream {
  public static final String MAGIC = "\037\213";

  private static final int MAGIC_AND_DEFLATE = 0x088b1f;
  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;
  private static final int TIME_AND_SYSTEM_BYTES = 6;

  private final PackedInput in;
  private final Inflation inflation;
  private final CRC32 crc = new CRC32();
  private boolean inMember;
  private int size;

  public GzipStream(InputWindow packed) {
    in = new PackedInput(packed, "gzip");
    inflation = new Inflation(in);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    while (inMember || beginMember()) {
      int count = inflation.read(target, offset, length);
      if (count >= 0) {
        crc.update(target, offset, count);
        size += count;
        return count;
      }
      if (in.take(4) != crc.getValue() || (int) in.take(4) != size) {
        throw in.corrupt("a checksum is wrong");
      }
      inMember = false;
    }
    return -1;
  }

  private boolean beginMember() throws IOException {
    if (!in.hasMoreThanPadding()) {
      return false;
    }
    if (in.peek(0, 1) != MAGIC.charAt(0) || in.take(3) != MAGIC_AND_DEFLATE) {
      throw in.corrupt("it goes on with bytes that are no gzip");
    }
    long flags = in.take(1);
    in.skip(TIME_AND_SYSTEM_BYTES);
    in.skip((flags & HAS_EXTRA) != 0 ? in.take(2) : 0);
    for (int strings = Long.bitCount(flags & (HAS_NAME | HAS_COMMENT)); strings > 0; ) {
      strings -= in.take(1) == 0 ? 1 : 0;
    }
    in.skip((flags & HAS_HEADER_CRC) != 0 ? 2 : 0);
    inflation.begin();
    crc.reset();
    size = 0;
    inMember = true;
    return true;
  }
}
