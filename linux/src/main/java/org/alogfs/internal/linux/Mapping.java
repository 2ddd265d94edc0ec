package org.alogfs.internal.linux;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.ByteBuffer;

/** Memory from mmap, which costs nothing until it is touched and is outside the JVM's limits. */
public final class Mapping {
  private static final int PROT_READ_WRITE = 3;
  private static final int MAP_SHARED = 0x01;
  private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
  private static final int MADV_HUGEPAGE = 14;

  private Mapping() {}

  public static ByteBuffer anonymous(int size) {
    ByteBuffer memory = map(size, MAP_PRIVATE_ANONYMOUS, -1);
    // Spares a large ring a page fault every few dozen writes on its first lap.
    LIBC.madvise(Linux.addressOf(memory), size, MADV_HUGEPAGE);
    return memory;
  }

  public static ByteBuffer ofFile(int fd, int size) {
    return map(size, MAP_SHARED, fd);
  }

  /** The buffer, and every view of it, must not be used again. */
  public static void release(ByteBuffer memory) {
    LIBC.munmap(Linux.addressOf(memory), memory.capacity());
  }

  private static ByteBuffer map(int size, int flags, int fd) {
    long address = LIBC.mmap(0, size, PROT_READ_WRITE, flags, fd, 0);
    if (address == -1) {
      throw new UserError(
          "cannot map %d bytes for a ring: %s. Choose a smaller --size, or for a --store a local"
              + " file system.",
          size, Linux.describe(Linux.errno()));
    }
    return Linux.view(address, size);
  }
}
