package org.alogfs.internal.mount;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MountEntryTest {
  @Test
  void undoesTheKernelsEscapesOnce() {
    String line = "9 1 0:5 / /a\\040b\\012\\134040 rw shared:1 master:2 - fuse.alogfs alogfs rw";
    assertThat(MountEntry.parse(line))
        .isEqualTo(new MountEntry(9, "0:5", "/a b\n\\040", "fuse.alogfs"));
  }
}
