package org.alogfs.internal.saved.packing;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates one deflated stream after another, and takes no byte past the end of each. */
final class Inflation {
  private final PackedInput in;
  private final Inflater inflater = new Inflater(true);

  Inflation(PackedInput in) {
    this.in = in;
  }

  void begin() {
    inflater.reset();
  }

  long packedBytes() {
    return inflater.getBytesRead();
  }

  /** Returns -1 at the end of the stream. */
  int read(byte[] target, int offset, int length) throws IOException {
    while (!inflater.finished()) {
      int offered = in.window.size();
      inflater.setInput(in.window.bytes, in.window.start, offered);
      int count;
      try {
        count = inflater.inflate(target, offset, length);
      } catch (DataFormatException e) {
        throw in.corrupt("" + e.getMessage());
      }
      in.skip(offered - inflater.getRemaining());
      if (count > 0) {
        return count;
      }
      if (!inflater.finished()) {
        in.require(in.window.size() + 1);
      }
    }
    return -1;
  }
}
