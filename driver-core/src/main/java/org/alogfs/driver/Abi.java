package org.alogfs.driver;

/** The two generations of the driver. */
public enum Abi {
  /** Android 1 and 2. */
  V1(1, EntryLayout.V1_HEADER_SIZE),
  /** Android 4: entries carry a uid, and an unprivileged reader sees only its own. */
  V2(2, EntryLayout.V2_HEADER_SIZE);

  private final int number;
  private final int storedHeaderSize;

  Abi(int number, int storedHeaderSize) {
    this.number = number;
    this.storedHeaderSize = storedHeaderSize;
  }

  /** Returns 1 or 2. */
  public int number() {
    return number;
  }

  /** Returns the bytes that an entry takes in the ring beside its payload. */
  public int storedHeaderSize() {
    return storedHeaderSize;
  }
}
