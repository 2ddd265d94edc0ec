package org.alogfs.internal.logcat.merge;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.saved.input.Spool;
import org.jspecify.annotations.Nullable;

/**
 * Sections that wait for their turn in a merge. They are kept in blocks of whole entries, each
 * after its length, so that a section that is being read holds one block in memory.
 */
final class EntrySpool {
  private static final int BLOCK_BYTES = 8 << 10;

  private final Spool spool = new Spool();
  private EntryCodec codec = new EntryCodec();
  private ByteBuffer block = EntryCodec.allocate(2 * BLOCK_BYTES).position(Integer.BYTES);
  private long sectionStart;

  void add(SourceEntry item) {
    while (!codec.write(item, block)) {
      block = EntryCodec.allocate(2 * block.capacity()).put(block.flip());
    }
    if (block.position() >= BLOCK_BYTES) {
      endBlock();
    }
  }

  private void endBlock() {
    if (block.position() > Integer.BYTES) {
      block.putInt(0, block.position() - Integer.BYTES);
      spool.write(block.array(), block.arrayOffset(), block.position());
      block.position(Integer.BYTES);
    }
  }

  /**
   * Returns a source of the entries that were added since the last call. It gives null at its end.
   */
  Supplier<@Nullable SourceEntry> endSection() {
    endBlock();
    codec = new EntryCodec();
    long from = sectionStart;
    sectionStart = spool.size();
    try {
      return new Reader(spool.read(from, sectionStart));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static Failure failure(IOException cause) {
    return Failure.of("--merge " + cause.getMessage());
  }

  private static final class Reader implements Supplier<@Nullable SourceEntry> {
    private final InputStream in;
    private final EntryCodec codec = new EntryCodec();
    private ByteBuffer block = EntryCodec.allocate(Integer.BYTES).limit(0);

    Reader(InputStream in) {
      this.in = in;
    }

    @Override
    public @Nullable SourceEntry get() {
      try {
        boolean hasMore = block.hasRemaining() || (read(Integer.BYTES) && read(block.getInt()));
        return hasMore ? codec.read(block) : null;
      } catch (IOException e) {
        throw failure(e);
      }
    }

    private boolean read(int length) throws IOException {
      block = length <= block.capacity() ? block.clear() : EntryCodec.allocate(length);
      block.limit(in.readNBytes(block.array(), block.arrayOffset(), length));
      return block.hasRemaining();
    }
  }
}
