package org.alogfs.internal.saved.packing;

import java.io.IOException;
import java.util.zip.CRC32;
import org.alogfs.internal.saved.input.BulkStream;
import org.alogfs.internal.saved.input.InputWindow;
import org.jspecify.annotations.Nullable;

/** The data of one member of a zip: unpacked, or as it is if it has an obstacle. */
final class ZipMember extends BulkStream {
  static final long DESCRIPTOR = 0x08074b50;

  /** A signature, a checksum, and two sizes of 4 bytes. With zip64 they have 8. */
  private static final int DESCRIPTOR_BYTES = 16;

  private final PackedInput in;
  private final ZipHeader header;
  private final @Nullable Inflation inflation;
  private final CRC32 crc = new CRC32();
  private long size;
  private boolean ended;
  private @Nullable IOException failure;

  ZipMember(PackedInput in, ZipHeader header, Inflation inflation) {
    this.in = in;
    this.header = header;
    boolean inflates = header.method() == ZipHeader.DEFLATED && header.obstacle() == null;
    this.inflation = inflates ? inflation : null;
    inflation.begin();
  }

  /** A failure stays, since the next member cannot be found after it. */
  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      return ended ? -1 : readOn(target, offset, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  private int readOn(byte[] target, int offset, int length) throws IOException {
    int count =
        inflation != null
            ? inflation.read(target, offset, length)
            : readStored(target, offset, length);
    if (count >= 0) {
      crc.update(target, offset, count);
      size += count;
      return count;
    }
    long stated = header.hasDescriptor() ? takeDescriptor() : header.crc();
    if (header.obstacle() == null && stated != crc.getValue()) {
      throw in.corrupt("a checksum is wrong");
    }
    ended = true;
    return -1;
  }

  private int readStored(byte[] target, int offset, int length) throws IOException {
    boolean isSized = header.packedSize() != ZipHeader.UNKNOWN;
    if (isSized ? size == header.packedSize() : isAtDescriptor()) {
      return -1;
    }
    in.require(1);
    InputWindow window = in.window;
    long left = isSized ? header.packedSize() - size : bytesBeforeSignature();
    int count = (int) Math.min(left, Math.min(length, window.size()));
    System.arraycopy(window.bytes, window.start, target, offset, count);
    in.skip(count);
    return count;
  }

  /** Data of unknown length ends at a descriptor that fits it. It may hold another zip's. */
  private boolean isAtDescriptor() throws IOException {
    return in.window.has(DESCRIPTOR_BYTES)
        && in.peek(0, 4) == DESCRIPTOR
        && (int) in.peek(8, 4) == (int) size
        && (header.obstacle() != null || in.peek(4, 4) == crc.getValue());
  }

  private int bytesBeforeSignature() {
    InputWindow window = in.window;
    int at = window.start + 1;
    while (at < window.end && window.bytes[at] != 'P') {
      at++;
    }
    return at - window.start;
  }

  /**
   * Returns the checksum. Writers disagree on when the sizes have 8 bytes, so their values tell.
   * The signature is optional.
   */
  private long takeDescriptor() throws IOException {
    in.skip(in.peek(0, 4) == DESCRIPTOR ? 4 : 0);
    long stated = in.take(4);
    long packed = inflation != null ? inflation.packedBytes() : size;
    boolean isWide =
        in.peek(0, 8) == packed && (size > 0 || (in.window.has(16) && in.peek(8, 8) == 0));
    in.skip(isWide ? 16 : 8);
    return stated;
  }
}
