package org.alogfs.client;

import java.util.Arrays;
import java.util.Random;

/** Damages valid input, so that fuzzing gets past a parser's first check. */
public final class Mutations {
  private static final byte[] TELLING = {
    0, 1, 2, 3, 4, 24, 127, -128, -1, '\n', '(', '|', ')', '#'
  };

  private Mutations() {}

  public static byte[] of(byte[] valid, long seed) {
    Random random = new Random(seed);
    byte[] bytes = valid.clone();
    for (int edits = 1 + random.nextInt(6); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(6)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at);
        case 1 -> System.arraycopy(valid, 0, bytes, at, random.nextInt(bytes.length - at));
        case 2 -> bytes[at] = (byte) random.nextInt();
        default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
      }
    }
    return bytes;
  }
}
