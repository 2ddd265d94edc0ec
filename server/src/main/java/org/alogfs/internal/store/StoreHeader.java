package org.alogfs.internal.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.zip.CRC32;
import org.alogfs.driver.Abi;
import org.alogfs.driver.Ring;
import org.jspecify.annotations.Nullable;

/**
 * The start of a log's file. docs/store.md has the whole format.
 *
 * <pre>
 * 0          8         12    16     20       24       32        64
 * +----------+---------+-----+------+--------+--------+---------+
 * | ALOGRING | version | abi | size | CRC-32 | region | (zeros) |
 * +----------+---------+-----+------+--------+--------+---------+
 * </pre>
 *
 * @param size what --size said, which a resize does not change
 */
record StoreHeader(int version, int abiNumber, int size) {
  static final int BYTES = 64;
  static final int CURRENT_VERSION = 2;

  private static final ByteBuffer MAGIC = ByteBuffer.wrap("ALOGRING".getBytes(US_ASCII));
  private static final int VERSION_OFFSET = 8;
  private static final int ABI_OFFSET = 12;
  private static final int SIZE_OFFSET = 16;
  private static final int CRC_OFFSET = 20;
  private static final int REGION_OFFSET = 24;

  /** How many bytes {@link #write} covers. */
  static final int CHECKED_BYTES = REGION_OFFSET;

  /** Returns nothing unless these bytes are an undamaged header. */
  static Optional<StoreHeader> read(ByteBuffer start) {
    ByteBuffer bytes = start.duplicate().order(ByteOrder.nativeOrder());
    if (!bytes.slice(0, MAGIC.capacity()).equals(MAGIC) || bytes.getInt(CRC_OFFSET) != crc(bytes)) {
      return Optional.empty();
    }
    StoreHeader header =
        new StoreHeader(
            bytes.getInt(VERSION_OFFSET), bytes.getInt(ABI_OFFSET), bytes.getInt(SIZE_OFFSET));
    boolean possible =
        header.version >= 1
            && (header.abiNumber == 1 || header.abiNumber == 2)
            && Ring.isValidSize(header.size);
    return possible || header.isFromALaterRelease() ? Optional.of(header) : Optional.empty();
  }

  /**
   * Returns where the ring is, or null if that is damaged. Zero means the start, with this size.
   */
  static @Nullable Region region(ByteBuffer file, int defaultSize) {
    long word = file.getLong(REGION_OFFSET);
    return word == 0 ? new Region(0, defaultSize) : Region.ofWord(word);
  }

  static void setRegion(ByteBuffer file, Region region) {
    VarHandle.storeStoreFence();
    file.putLong(REGION_OFFSET, region.toWord());
    VarHandle.storeStoreFence();
  }

  void write(ByteBuffer file) {
    file.put(0, MAGIC, 0, MAGIC.capacity());
    file.putInt(VERSION_OFFSET, version).putInt(ABI_OFFSET, abiNumber).putInt(SIZE_OFFSET, size);
    file.putInt(CRC_OFFSET, crc(file));
  }

  boolean isFromALaterRelease() {
    return version > CURRENT_VERSION;
  }

  boolean hasLedger() {
    return version > 1;
  }

  Abi abi() {
    return abiNumber == 1 ? Abi.V1 : Abi.V2;
  }

  private static int crc(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes.slice(0, CRC_OFFSET));
    return (int) crc.getValue();
  }
}
