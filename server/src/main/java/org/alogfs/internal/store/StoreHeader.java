package org.alogfs.internal.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.zip.CRC32;
import org.alogfs.driver.Abi;
import org.alogfs.driver.Ring;
import org.alogfs.internal.core.EntryRing;

/**
 * The start of a ring file, written once. The ring's memory follows it.
 *
 * <pre>
 * 0          8         12    16     20       24        64
 * +----------+---------+-----+------+--------+---------+
 * | ALOGRING | version | abi | size | CRC-32 | (zeros) |
 * +----------+---------+-----+------+--------+---------+
 * </pre>
 */
record StoreHeader(int version, int abiNumber, int size) {
  static final int BYTES = 64;
  static final int CURRENT_VERSION = 1;

  private static final ByteBuffer MAGIC = ByteBuffer.wrap("ALOGRING".getBytes(US_ASCII));
  private static final int VERSION_OFFSET = 8;
  private static final int ABI_OFFSET = 12;
  private static final int SIZE_OFFSET = 16;
  private static final int CRC_OFFSET = 20;

  static int fileLength(int size) {
    return BYTES + EntryRing.memoryFor(size);
  }

  static ByteBuffer ringMemory(ByteBuffer file) {
    return file.slice(BYTES, file.capacity() - BYTES);
  }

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
        header.version == CURRENT_VERSION
            && (header.abiNumber == 1 || header.abiNumber == 2)
            && Ring.isValidSize(header.size);
    return possible || header.isFromALaterRelease() ? Optional.of(header) : Optional.empty();
  }

  void write(ByteBuffer file) {
    file.put(0, MAGIC, 0, MAGIC.capacity());
    file.putInt(VERSION_OFFSET, version).putInt(ABI_OFFSET, abiNumber).putInt(SIZE_OFFSET, size);
    file.putInt(CRC_OFFSET, crc(file));
  }

  boolean isFromALaterRelease() {
    return version > CURRENT_VERSION;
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
