package org.alogfs.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.driver.Abi;
import org.alogfs.driver.Ring;
import org.alogfs.internal.core.Damage;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** One log's file. It is examined when constructed, and replaced only by {@link #commit}. */
final class RingFile {
  private final Path path;
  private final Path draft;
  private final Abi abi;
  private final int size;
  private @Nullable PrivateFile file;
  private @Nullable StoreHeader header;
  private @Nullable EntryRing ring;
  private @Nullable String problem;
  private boolean drafted;
  private long salvaged;

  RingFile(Path directory, String log, Abi abi, int size) throws IOException {
    this.path = directory.resolve(log + ".ring");
    this.draft = directory.resolve(log + ".ring.new");
    this.abi = abi;
    this.size = size;
    // A salvage that was killed between its two renames.
    if (!exists(path) && exists(draft) && exists(oldName(1))) {
      Files.move(draft, path, ATOMIC_MOVE);
    }
    if (exists(path)) {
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
      ring = EntryRing.resume(abi, StoreHeader.ringMemory(existing.map(length)));
      return null;
    } catch (Damage e) {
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
      ring = EntryRing.resume(abi, StoreHeader.ringMemory(bytes));
    } catch (Damage e) {
      throw new IOException("a new file does not read as zeros", e);
    }
    if (file != null) {
      salvaged = salvage(file, ring);
      file.close();
    }
    fresh.sync();
    file = fresh;
  }

  private long salvage(PrivateFile old, EntryRing into) {
    int oldSize = header == null ? likelySize(old.length()) : header.size();
    ByteBuffer copy = old.readInto(Mapping.anonymous(StoreHeader.fileLength(oldSize)));
    ByteBuffer memory = StoreHeader.ringMemory(copy);
    long found = into.salvageFrom(header == null ? likelyAbi(memory) : header.abi(), memory);
    Mapping.release(copy);
    return found;
  }

  /** A 16-bit checksum passes a few entries that are read with the wrong ABI, so count both. */
  private static Abi likelyAbi(ByteBuffer memory) {
    EntryRing scratch =
        EntryRing.create(Abi.V1, ByteBuffer.allocate(EntryRing.memoryFor(Ring.MIN_SIZE)));
    long asAbi1 = scratch.salvageFrom(Abi.V1, memory);
    return asAbi1 >= scratch.salvageFrom(Abi.V2, memory) ? Abi.V1 : Abi.V2;
  }

  private static int likelySize(long fileLength) {
    int size = Ring.MIN_SIZE;
    while (size < Ring.MAX_SIZE && StoreHeader.fileLength(size) < fileLength) {
      size *= 2;
    }
    return size;
  }

  /** Puts a new file in place, keeping any old one beside it, and returns the ring. */
  EntryRing commit() throws IOException {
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
    int number = 1;
    while (exists(oldName(number))) {
      number++;
    }
    return oldName(number);
  }

  private Path oldName(int number) {
    return path.resolveSibling(path.getFileName() + ".old" + number);
  }

  private static boolean exists(Path file) {
    return Files.exists(file, NOFOLLOW_LINKS);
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
