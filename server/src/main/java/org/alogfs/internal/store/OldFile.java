package org.alogfs.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.alogfs.driver.Abi;
import org.alogfs.driver.Ring;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.Recovery;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;

/** Reads what can be read of a log's file that is damaged, or of another size or ABI. */
final class OldFile {
  private OldFile() {}

  /** Returns how many intact entries it found. */
  static long salvage(PrivateFile file, EntryRing into) throws IOException {
    ByteBuffer start = file.readInto(Linux.allocate(StoreHeader.BYTES), 0);
    StoreHeader header = StoreHeader.read(start).orElse(null);
    int size = header == null ? likelySize(file.length()) : header.size();
    Region region = StoreHeader.region(start, size);
    if (region == null || region.offset() >= file.length()) {
      region = new Region(0, size);
    }
    boolean hasLedger = file.length() > region.offset() + region.lengthWithoutLedger();
    ByteBuffer copy = Mapping.anonymous(hasLedger ? region.length() : region.lengthWithoutLedger());
    ByteBuffer memory = Region.ringMemory(file.readInto(copy, region.offset()));
    Abi abi = header == null ? likelyAbi(region.size(), memory) : header.abi();
    long found = Recovery.salvage(abi, region.size(), memory, into);
    Mapping.release(copy);
    return found;
  }

  /** A 16-bit checksum passes a few entries that are read with the wrong ABI, so count both. */
  private static Abi likelyAbi(int size, ByteBuffer memory) {
    EntryRing scratch =
        EntryRing.create(Abi.V1, ByteBuffer.allocate(EntryRing.memoryFor(Ring.MIN_SIZE)));
    long asAbi1 = Recovery.salvage(Abi.V1, size, memory, scratch);
    return asAbi1 >= Recovery.salvage(Abi.V2, size, memory, scratch) ? Abi.V1 : Abi.V2;
  }

  private static int likelySize(long fileLength) {
    int size = Ring.MIN_SIZE;
    while (size < Ring.MAX_SIZE && new Region(0, size).length() < fileLength) {
      size *= 2;
    }
    return size;
  }
}
