package org.alogfs.internal.mount;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class MountEntryTest {
  @Test
  void undoesTheKernelsEscapesOnce() {
    String line =
        "9 1 0:5 / /a\\040b\\012\\134040 rw shared:1 master:2 - fuse.alogfs alogfs rw,user_id=7,group_id=8";
    assertThat(MountEntry.parse(line))
        .isEqualTo(new MountEntry(9, 1, "0:5", "/a b\n\\040", "fuse.alogfs", 7));
  }

  @Test
  void findsOnlyTheMountThatAPathLeadsTo() {
    MountEntry top = mount(6, 5, "/dev/.host/log");
    List<MountEntry> table =
        List.of(
            top,
            mount(1, 99, "/"),
            mount(2, 1, "/dev"),
            mount(3, 2, "/dev/log"),
            mount(4, 2, "/dev"),
            mount(5, 4, "/dev/.host/log"),
            // A path starts beneath a mount that was later put on /.
            mount(7, 1, "/"));
    assertThat(MountEntry.at(Path.of("/dev/log"), table)).isNull();
    assertThat(MountEntry.at(Path.of("/dev/.host/log"), table)).isEqualTo(top);
    assertThat(MountEntry.at(Path.of("/dev"), table)).isEqualTo(mount(4, 2, "/dev"));
  }

  @Test
  void findsMountsInAChrootWhoseRootIsNoMount() {
    List<MountEntry> table = List.of(mount(2, 1, "/dev"), mount(3, 2, "/dev/log"));
    assertThat(MountEntry.at(Path.of("/dev/log"), table)).isEqualTo(table.get(1));
    assertThat(MountEntry.at(Path.of("/"), table)).isNull();
  }

  private static MountEntry mount(int id, int parent, String point) {
    return new MountEntry(id, parent, "0:" + id, point, "tmpfs", -1);
  }
}
