package org.alogfs.internal.store;

import java.io.IOException;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.RingSpace;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.linux.UserError;

/** A ring, and the file that it lies in. */
public record LogMemory(EntryRing ring, RingSpace space) {
  /** Returns an empty log that no disk holds. */
  public static LogMemory create(String name, Abi abi, int size) {
    try {
      Regions file = new Regions(Mapping.memoryFile("alogfs-" + name), false, new Region(0, size));
      return new LogMemory(file.format(abi), file);
    } catch (IOException e) {
      throw new UserError(
          "cannot get the memory for the log %s: %s. Choose a smaller --size, or raise the limits"
              + " that ulimit shows.",
          name, UserError.reason(e));
    }
  }
}
