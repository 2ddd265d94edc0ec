package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Merge;
import org.alogfs.internal.protocol.LogIds;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Which of the kernel's lines are believed to be audit records, whose they are, and which are
 * stored.
 */
class KernelEntriesTest {
  private static final long SECOND = 1_000_000_000;
  private static final String RECORD = "type=1400 audit(1.0:2): pid=1 comm=\"sshd\" Accepted";

  @AutoClose private final Rig rig = new Rig(Abi.V2);
  private long timeOfDay = 1000 * SECOND;
  private final KernelClock clock =
      new KernelClock(() -> timeOfDay, () -> 10 * SECOND, () -> 10 * SECOND);

  KernelEntriesTest() throws IOException {}

  private KernelEntries entries(long knownUntil) {
    return new KernelEntries(rig.logs, rig.privileges.ids(), clock, true, knownUntil);
  }

  private long count(int logId) {
    return rig.privileges.ids().get(logId).statistics().entries();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        RECORD,
        "<5>[1.5] audit: " + RECORD,
        "<6>[1.4] earlier\n<5>[1.5] audit: " + RECORD,
        "5,7,1500000,-;earlier\n5,8,1500000,-;audit: " + RECORD
      })
  void recordThatTheKernelPrintsGoesToMainAndEvents(String lines) {
    lines.lines().forEach(entries(0)::add);

    assertThat(count(LogIds.MAIN)).as("entries of main").isOne();
    assertThat(count(LogIds.EVENTS)).as("entries of events").isOne();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6,7,1500000,-;a[9]: segfault at 0 in " + RECORD,
        "6,7,1500000,-;a[9]: segfault at 0 in \\x0aaudit: " + RECORD,
        "<6>[1.5] a[9]: segfault at 0 in \n<6>[1.5] \n<6>[1.5] audit: " + RECORD,
        "13,7,1500000,-;audit: " + RECORD,
        "<13>[1.5] audit: " + RECORD
      })
  void recordInAFilesNameOrWrittenByAProgramStaysAKernelLine(String lines) {
    lines.lines().forEach(entries(0)::add);

    assertThat(count(LogIds.MAIN)).as("entries of main").isZero();
    assertThat(count(LogIds.EVENTS)).as("entries of events").isZero();
    assertThat(count(LogIds.KERNEL)).as("entries of kernel").isPositive();
  }

  @Test
  void pidInALineGivesItToItsUserOnlyFromAFile() throws IOException {
    boolean isRoot = LIBC.geteuid() == 0;
    int user = isRoot ? 4242 : LIBC.geteuid();
    String command = (isRoot ? "setpriv --reuid " + user : "env") + " cat";
    Process process = new ProcessBuilder(command.split(" ")).start();
    // By the time that cat echoes, it is the user's.
    process.getOutputStream().write('x');
    process.getOutputStream().flush();
    process.getInputStream().read();
    KernelClock longAfterItsStart = new KernelClock(() -> 0, () -> 0, () -> Long.MAX_VALUE / 2);
    String line = "<4>process '/tmp/[" + process.pid() + ":cat]' started with executable stack";

    new KernelEntries(rig.logs, rig.privileges.ids(), longAfterItsStart, true, 0).add(line);
    int ownerFromDevice = ownerOfNewestKernelEntry();
    new KernelEntries(rig.logs, rig.privileges.ids(), longAfterItsStart, false, 0).add(line);
    process.destroy();

    assertThat(ownerFromDevice).as("the owner, from /dev/kmsg").isZero();
    assertThat(ownerOfNewestKernelEntry()).as("the owner, from a file").isEqualTo(user);
  }

  private int ownerOfNewestKernelEntry() {
    try (Merge merge = new Merge(List.of(rig.privileges.ids().get(LogIds.KERNEL)))) {
      merge.seekAfter(Long.MAX_VALUE);
      return merge.back().uid();
    }
  }

  @Test
  void storedLinesAreSkippedButNewOnesAreNotWhenTheClockIsSetBack() {
    KernelEntries entries = entries(timeOfDay);
    entries.add("<6>[9.0] stored");
    assertThat(count(LogIds.KERNEL)).as("entries after a stored line").isZero();

    timeOfDay -= 60 * SECOND;
    entries.add("<6>[11.0] new");
    assertThat(count(LogIds.KERNEL)).as("entries after a new line").isOne();
  }
}
