package org.alogfs.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Damage;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.Recovery;
import org.alogfs.internal.linux.Linux;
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
  private @Nullable Regions regions;
  private @Nullable EntryRing ring;
  private @Nullable String problem;
  private boolean drafted;
  private boolean committed;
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

  private @Nullable String examine(PrivateFile existing, String log) throws IOException {
    ByteBuffer start = existing.readInto(Linux.allocate(StoreHeader.BYTES), 0);
    header = StoreHeader.read(start).orElse(null);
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
    Region region = StoreHeader.region(start, header.size());
    if (region == null) {
      return "is damaged: its header does not say where its ring is";
    }
    // A log that was resized keeps its new size, and opens with either.
    if (header.size() != size && region.size() != size) {
      String name = Store.logName(log);
      return "was made with another size (--size " + name + "=" + header.size() / 1024 + "K)";
    }
    // It is longer if a migration or a rewrite was killed.
    long length = header.hasLedger() ? region.end() : region.lengthWithoutLedger();
    if (existing.length() < length) {
      return "is damaged: it has " + existing.length() + " bytes instead of " + length;
    }
    regions = new Regions(existing.fd(), true, region);
    try {
      ring = Recovery.verify(abi, regions.memory().slice(0, EntryRing.memoryFor(region.size())));
      return null;
    } catch (Damage e) {
      return "is damaged: " + e.reason();
    }
  }

  /** Claims the space. A new file is made under another name, with what the old one still holds. */
  void prepare() throws IOException {
    if (ring == null) {
      Files.deleteIfExists(draft);
      drafted = true;
      PrivateFile fresh = new PrivateFile(draft, Linux.O_CREAT | Linux.O_EXCL);
      regions = new Regions(fresh.fd(), true, new Region(0, size));
      claimSpace(regions);
      ring = regions.format(abi);
      if (file != null) {
        salvaged = OldFile.salvage(file, ring);
        file.close();
      }
      fresh.sync();
      file = fresh;
    } else {
      claimSpace(Objects.requireNonNull(regions));
    }
  }

  private void claimSpace(Regions space) {
    try {
      space.claimCurrent();
    } catch (IOException e) {
      throw new UserError(
          "cannot reserve the space for %s: %s. Free some space, or choose a smaller --size or"
              + " another --store.",
          path, UserError.reason(e));
    }
  }

  /** Puts a new file in place, keeping any old one beside it, or brings the file up to date. */
  LogMemory commit() throws IOException {
    if (ring == null || regions == null || file == null) {
      throw new IllegalStateException("not prepared");
    }
    committed = true;
    if (problem != null) {
      Path kept = unusedName();
      Files.move(path, kept, ATOMIC_MOVE);
      System.err.printf(
          "alogfs: %s. Salvaged %d entries; the old file is now %s.%n", problem(), salvaged, kept);
    }
    if (drafted) {
      Files.move(draft, path, ATOMIC_MOVE);
    } else {
      update(file, ring, regions);
    }
    return new LogMemory(ring, regions);
  }

  /** The header goes last, so a file that claims to have a ledger has one. */
  private void update(PrivateFile existing, EntryRing verified, Regions space) {
    long filled = Recovery.adoptLedger(verified, space.memory());
    if (filled > 0 && abi == Abi.V1 && Objects.requireNonNull(header).hasLedger()) {
      System.err.printf(
          "alogfs: %s: the uids of %d entries were damaged, and are now unknown.%n", path, filled);
    }
    space.trim();

    if (header == null || !header.hasLedger() || header.size() != size) {
      ByteBuffer bytes = Linux.allocate(StoreHeader.CHECKED_BYTES);
      new StoreHeader(StoreHeader.CURRENT_VERSION, abi.number(), size).write(bytes);
      existing.sync();
      existing.writeStart(bytes);
    }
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

  /** Undoes {@link #prepare}, unless it was committed. */
  void rollBack() {
    if (drafted) {
      draft.toFile().delete();
    } else if (file != null && ring != null && !committed) {
      LIBC.ftruncate(file.fd(), file.length());
    }
  }
}
