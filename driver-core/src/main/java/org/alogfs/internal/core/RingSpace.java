package org.alogfs.internal.core;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Where a log's ring lives, and where its replacement is made. Large memory is slow to get and to
 * give back, so each call does a small part of that.
 */
public interface RingSpace {
  /** Claiming or freeing this much takes well under a millisecond. */
  int STEP_BYTES = 1 << 20;

  /** For a ring that is never rewritten. */
  RingSpace NONE =
      new RingSpace() {
        @Override
        public ByteBuffer reserve(int size) throws IOException {
          throw new IOException("this log has no room for a second ring");
        }

        @Override
        public void commit() {
          throw new IllegalStateException("nothing was reserved");
        }

        @Override
        public boolean release() {
          return true;
        }
      };

  /** Returns spare memory for a ring of this size and its ledger, or null to be called again. */
  @Nullable ByteBuffer reserve(int size) throws IOException;

  /** Makes the spare memory the ring's and the ring's spare, in a step that a kill cannot split. */
  void commit();

  /** Gives spare memory back, and returns whether it all is. */
  boolean release();
}
