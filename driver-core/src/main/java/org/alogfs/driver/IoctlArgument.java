package org.alogfs.driver;

import java.util.OptionalInt;

/**
 * The pointer that came with an ioctl. The driver follows it only if the request calls for that.
 */
@FunctionalInterface
public interface IoctlArgument {
  /** A pointer to nothing readable. */
  IoctlArgument NONE = OptionalInt::empty;

  /** Returns the int that it points to, or nothing if that cannot be read. */
  OptionalInt readInt();

  static IoctlArgument of(int value) {
    return () -> OptionalInt.of(value);
  }
}
