package org.alogfs.internal.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.RingSpace;
import org.alogfs.internal.linux.Mapping;
import org.jspecify.annotations.Nullable;

/** A log's memory where no other JVM will need it. It is no file, so 'ulimit -f' does not apply. */
final class PrivateSpace implements RingSpace {
  private ByteBuffer current;
  private @Nullable ByteBuffer spare;
  private int freed;

  PrivateSpace(int size) throws IOException {
    current = Mapping.anonymous(EntryRing.memoryWithLedgerFor(size));
  }

  ByteBuffer memory() {
    return current;
  }

  @Override
  public @Nullable ByteBuffer reserve(int size) throws IOException {
    int length = EntryRing.memoryWithLedgerFor(size);
    if (spare != null && spare.capacity() != length) {
      release();
      return null;
    }
    if (spare == null) {
      spare = Mapping.anonymous(length);
    }
    return spare;
  }

  @Override
  public void commit() {
    ByteBuffer old = current;
    current = Objects.requireNonNull(spare);
    spare = old;
  }

  @Override
  public boolean release() {
    if (spare != null && freed + STEP_BYTES < spare.capacity()) {
      Mapping.discard(spare, freed, STEP_BYTES);
      freed += STEP_BYTES;
      return false;
    }
    if (spare != null) {
      Mapping.release(spare);
    }
    spare = null;
    freed = 0;
    return true;
  }
}
