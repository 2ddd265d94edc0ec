package org.alogfs.internal.store;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.RingSpace;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;
import org.jspecify.annotations.Nullable;

/** A log's file, on a disk or in memory: the region that its ring is in, and perhaps a spare. */
final class Regions implements RingSpace {
  private static final int PUNCH_HOLE_KEEP_SIZE = 2 | 1;

  private final int fd;
  private final boolean onDisk;
  private final ByteBuffer header;
  private Region current;
  private ByteBuffer currentMemory;
  private @Nullable Region spare;
  private @Nullable ByteBuffer spareMemory;

  /** How much of the spare, from its start, has space behind it. */
  private long claimed;

  /** Maps a file. Only the part of the region that the file has may be touched. */
  Regions(int fd, boolean onDisk, Region region) throws IOException {
    this.fd = fd;
    this.onDisk = onDisk;
    this.header = Mapping.ofFile(fd, 0, StoreHeader.BYTES);
    this.current = region;
    this.currentMemory = Mapping.ofFile(fd, region.offset(), region.length());
  }

  int fd() {
    return fd;
  }

  /** Returns the memory of the ring and its ledger. */
  ByteBuffer memory() {
    return Region.ringMemory(currentMemory);
  }

  /** Makes an empty file into an empty log. */
  EntryRing format(Abi abi) throws IOException {
    claimCurrent();
    new StoreHeader(StoreHeader.CURRENT_VERSION, abi.number(), current.size()).write(header);
    StoreHeader.setRegion(header, current);
    return EntryRing.format(abi, current.size(), memory(), onDisk);
  }

  void claimCurrent() throws IOException {
    claim(current.offset(), current.length());
  }

  /** Frees what a rewrite that was killed had claimed. */
  void trim() {
    punch(0, current.offset());
    LIBC.ftruncate(fd, current.end());
  }

  @Override
  public @Nullable ByteBuffer reserve(int size) throws IOException {
    if (spare != null && spare.size() != size) {
      release();
      return null;
    }
    if (spare == null) {
      spare = current.beside(size);
      claimed = 0;
    }
    if (claimed < spare.length()) {
      long step = Math.min(onDisk ? STEP_BYTES : Long.MAX_VALUE, spare.length() - claimed);
      claim(spare.offset() + claimed, step);
      claimed += step;
      return null;
    }
    if (spareMemory == null) {
      spareMemory = Mapping.ofFile(fd, spare.offset(), spare.length());
    }
    return Region.ringMemory(spareMemory);
  }

  @Override
  public void commit() {
    Region old = current;
    ByteBuffer oldMemory = currentMemory;
    current = Objects.requireNonNull(spare);
    currentMemory = Objects.requireNonNull(spareMemory);
    StoreHeader.setRegion(header, current);
    spare = old;
    spareMemory = oldMemory;
    claimed = old.length();
  }

  @Override
  public boolean release() {
    if (spare == null) {
      return true;
    }
    long end = claimed;
    claimed = Math.max(0, claimed - 1) & -STEP_BYTES;
    if (spare.offset() > current.offset()) {
      LIBC.ftruncate(fd, claimed > 0 ? spare.offset() + claimed : current.end());
    } else {
      punch(spare.offset() + claimed, spare.offset() + end);
    }
    if (claimed > 0) {
      return false;
    }
    if (spareMemory != null) {
      Mapping.release(spareMemory);
    }
    spare = null;
    spareMemory = null;
    return true;
  }

  /**
   * On a disk the space is claimed first, since a mapped write into a hole on a full disk would be
   * a SIGBUS. Memory costs nothing until it is touched.
   */
  private void claim(long offset, long length) throws IOException {
    int errno = 0;
    if (onDisk) {
      errno = LIBC.posix_fallocate(fd, offset, length);
    } else if (offset >= current.offset() && LIBC.ftruncate(fd, offset + length) != 0) {
      errno = Linux.errno();
    }
    if (errno != 0) {
      throw new IOException(Linux.describe(errno));
    }
  }

  /** Spares the file's header. A file system that cannot make holes just keeps the space. */
  private void punch(long from, long to) {
    long start = Math.max(from, StoreHeader.BYTES);
    if (start < to) {
      LIBC.fallocate(fd, PUNCH_HOLE_KEEP_SIZE, start, to - start);
    }
  }
}
