package org.alogfs.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.driver.Abi;
import org.alogfs.driver.DamagedRingException;
import org.alogfs.driver.Ring;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** One log's file. It is examined when constructed, and not changed before {@link #prepare}. */
final class RingFile {
  private final Path path;
  private final Path draft;
  private final Abi abi;
  private final int size;
  private @Nullable PrivateFile file;
  private @Nullable StoreHeader header;
  private @Nullable Ring ring;
  private @Nullable String problem;
  private boolean drafted;
  private long salvaged;

  RingFile(Path directory, String log, Abi abi, int size) {
    this.path = directory.resolve(log + ".ring");
    this.draft = directory.resolve(log + ".ring.new");
    this.abi = abi;
    this.size = size;
    if (Files.exists(path, NOFOLLOW_LINKS)) {
      file = new PrivateFile(path, 0);
      problem = examine(file, log);
    }
  }

  /** Returns why the file cannot be used as it is, if it cannot. */
  @Nullable String problem() {
    return problem == null ? null : path + " " + problem;
  }

  private @Nullable String examine(PrivateFile existing, String log) {
    header = StoreHeader.read(existing.readInto(Linux.allocate(StoreHeader.BYTES))).orElse(null);
    if (header == null) {
      return "is damaged, or is not a store's file: it has no valid header";
    }
    if (header.isFromALaterRelease()) {
      throw new UserError(
          "%s has format version %d, from a later alogfs. Upgrade, or name another --store.",
          path, header.version());
    }
    if (header.abi() != abi) {
      return "was made with another ABI (--abi " + header.abiNumber() + ")";
    }
    if (header.size() != size) {
      return "was made with another size (--size " + log + "=" + header.size() / 1024 + "K)";
    }
    int length = StoreHeader.fileLength(size);
    if (existing.length() != length) {
      return "is damaged: it has " + existing.length() + " bytes instead of " + length;
    }
    try {
      ring = Ring.resume(abi, StoreHeader.ringMemory(existing.map(length)));
      return null;
    } catch (DamagedRingException e) {
      return "is damaged: " + e.getMessage();
    }
  }

  /** If a new file is needed, makes it under another name, with what the old one still holds. */
  void prepare() throws IOException {
    if (ring != null) {
      return;
    }
    Files.deleteIfExists(draft);
    drafted = true;
    PrivateFile fresh = new PrivateFile(draft, Linux.O_CREAT | Linux.O_EXCL);
    ByteBuffer bytes = fresh.map(StoreHeader.fileLength(size));
    new StoreHeader(StoreHeader.CURRENT_VERSION, abi.number(), size).write(bytes);
    try {
      ring = Ring.resume(abi, StoreHeader.ringMemory(bytes));
    } catch (DamagedRingException e) {
      throw new IOException("a new file does not read as zeros", e);
    }
    if (file != null) {
      salvaged = salvage(file, ring);
      file.close();
    }
    fresh.sync();
    file = fresh;
  }

  private long salvage(PrivateFile old, Ring into) {
    int oldSize = header == null ? likelySize(old.length()) : header.size();
    ByteBuffer copy = old.readInto(Mapping.anonymous(StoreHeader.fileLength(oldSize)));
    ByteBuffer memory = StoreHeader.ringMemory(copy);
    long found = into.salvageFrom(header == null ? abi : header.abi(), memory);
    if (found == 0 && header == null) {
      found = into.salvageFrom(abi == Abi.V1 ? Abi.V2 : Abi.V1, memory);
    }
    Mapping.release(copy);
    return found;
  }

  private static int likelySize(long fileLength) {
    int size = Ring.MIN_SIZE;
    while (size < Ring.MAX_SIZE && StoreHeader.fileLength(size) < fileLength) {
      size *= 2;
    }
    return size;
  }

  /** Puts a new file in place, keeping any old one beside it, and returns the ring. */
  Ring commit() throws IOException {
    if (problem != null) {
      Path kept = unusedName();
      Files.move(path, kept, ATOMIC_MOVE);
      System.err.printf(
          "alogfs: %s. Salvaged %d entries; the old file is now %s.%n", problem(), salvaged, kept);
    }
    if (drafted) {
      Files.move(draft, path, ATOMIC_MOVE);
    }
    if (ring == null) {
      throw new IllegalStateException("not prepared");
    }
    return ring;
  }

  private Path unusedName() {
    for (int number = 1; ; number++) {
      Path name = path.resolveSibling(path.getFileName() + ".old" + number);
      if (!Files.exists(name, NOFOLLOW_LINKS)) {
        return name;
      }
    }
  }

  void discardDraft() {
    if (drafted) {
      draft.toFile().delete();
    }
  }

  void sync() {
    if (file != null) {
      file.sync();
    }
  }
}
