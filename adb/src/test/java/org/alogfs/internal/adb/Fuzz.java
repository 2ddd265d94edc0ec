package org.alogfs.internal.adb;

import java.util.Arrays;
import java.util.Random;

/** Input that is nearly valid, so that fuzzing gets past a parser's first check. */
public final class Fuzz {
  private Fuzz() {}

  /** Changes a few bytes, often to the edges of a length, and at times cuts the end off. */
  public static byte[] damaged(byte[] valid, long seed) {
    Random random = new Random(seed);
    byte[] edges = {0, 1, 127, -128, -1, (byte) random.nextInt()};
    byte[] bytes = valid.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] = edges[random.nextInt(edges.length)];
    }
    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }
}
