package org.alogfs.internal.logcat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramNamesTest {
  @ParameterizedTest
  @CsvSource({
    "/bin/cat /x/prog, /bin/cat",
    "qemu-system-arm -M virt, qemu-system-arm",
    "qemu-img info, qemu-img",
    "qemu-arm-static ./prog -L x, ./prog",
    "/usr/bin/qemu-aarch64 -L rom -strace --cpu max -E A=b rom/prog a, rom/prog",
    "qemu-mipsel -0 alias -- -prog, alias -prog",
    "/usr/libexec/qemu-binfmt/arm-binfmt-P /system/bin/toybox ls -l, /system/bin/toybox ls",
    "/usr/bin/qemu-arm-binfmt /system/bin/prog, /system/bin/prog",
    "qemu-arm -L rom, ''",
    "qemu-arm, ''"
  })
  void namesTheGuestAndNotItsEmulator(String line, String names) {
    assertThat(String.join(" ", ProgramNames.namesIn(List.of(line.split(" ", -1)))))
        .isEqualTo(names);
  }
}
