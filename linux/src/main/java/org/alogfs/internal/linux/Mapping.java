package org.alogfs.internal.linux;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Memory from mmap, which costs nothing until it is touched and is outside the JVM's limits. */
public final class Mapping {
  private static final int PROT_READ_WRITE = 3;
  private static final int MAP_SHARED = 0x01;
  private static final int MAP_PRIVATE_ANONYMOUS = 0x22;
  private static final int MADV_DONTNEED = 4;
  private static final int MFD_CLOEXEC = 1;

  private Mapping() {}

  public static ByteBuffer anonymous(int size) throws IOException {
    return map(size, MAP_PRIVATE_ANONYMOUS, -1, 0);
  }

  public static ByteBuffer ofFile(int fd, long offset, int size) throws IOException {
    return map(size, MAP_SHARED, fd, offset);
  }

  /** Returns an empty file that has no name in any directory. This name shows in /proc. */
  public static int memoryFile(String name) throws IOException {
    int fd;
    try {
      fd = LIBC.memfd_create(name, MFD_CLOEXEC);
    } catch (UnsatisfiedLinkError beforeGlibc227) {
      fd = -1;
    }
    if (fd < 0) {
      Path file = Files.createTempFile("alogfs", "");
      fd = LIBC.open(file.toString(), Linux.O_RDWR | Linux.O_NOFOLLOW | Linux.O_CLOEXEC, 0);
      Files.delete(file);
    }
    return Linux.check(fd);
  }

  /** The buffer, and every view of it, must not be used again. */
  public static void release(ByteBuffer memory) {
    LIBC.munmap(Linux.addressOf(memory), memory.capacity());
  }

  /** Frees some pages of an anonymous mapping, which then read as zeros. */
  public static void discard(ByteBuffer memory, int offset, int length) {
    LIBC.madvise(Linux.addressOf(memory) + offset, length, MADV_DONTNEED);
  }

  private static ByteBuffer map(int size, int flags, int fd, long offset) throws IOException {
    long address = LIBC.mmap(0, size, PROT_READ_WRITE, flags, fd, offset);
    if (address == -1) {
      throw new IOException("cannot map " + size + " bytes: " + Linux.describe(Linux.errno()));
    }
    return Linux.view(address, size);
  }
}
