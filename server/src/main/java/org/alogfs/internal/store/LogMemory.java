package org.alogfs.internal.store;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.Recovery;
import org.alogfs.internal.core.RingSpace;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.linux.UserError;

/** A ring, where it lies, and the descriptor of that file: -1 if it is in none. */
public record LogMemory(EntryRing ring, RingSpace space, int fd) {
  LogMemory(EntryRing ring, Regions file) {
    this(ring, file, file.fd());
  }

  /** Returns an empty log that no disk holds, in memory that another JVM may be able to inherit. */
  public static LogMemory create(String name, Abi abi, int size, boolean inheritable) {
    try {
      if (!inheritable) {
        PrivateSpace space = new PrivateSpace(size);
        return new LogMemory(EntryRing.format(abi, size, space.memory(), false), space, -1);
      }
      Regions file = new Regions(Mapping.memoryFile("alogfs-" + name), false, new Region(0, size));
      return new LogMemory(file.format(abi), file);
    } catch (IOException e) {
      throw new UserError(
          "cannot get the memory for the log %s: %s. Choose a smaller --size, or raise the limits"
              + " that ulimit shows.",
          name, UserError.reason(e));
    }
  }

  /** Returns the log that a dead JVM of this server left. Its entries need no checking. */
  public static LogMemory inherit(int fd, Abi abi, int defaultSize, boolean onDisk)
      throws IOException {
    ByteBuffer start = Linux.allocate(StoreHeader.BYTES);
    Linux.check((int) LIBC.pread(fd, Linux.addressOf(start), StoreHeader.BYTES, 0));
    Region region = StoreHeader.region(start, defaultSize);
    if (region == null) {
      throw new IOException("a log's header is damaged");
    }
    Regions file = new Regions(fd, onDisk, region);
    file.trim();
    return new LogMemory(Recovery.inherit(abi, region.size(), file.memory(), onDisk), file);
  }
}
