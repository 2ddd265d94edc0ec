package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;
import org.alogfs.driver.Abi;
import org.junit.jupiter.api.Test;

class IntakeTest {
  @Test
  void steadyEntriesAllocateNothingEvenUnderLevels() throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long allocated = 0;
    try (Rig rig = new Rig(Abi.V1)) {
      rig.settings.update(Map.of("log.tag.Other", "E"));
      for (int round = 0; round < 30; round++) {
        for (int i = 0; i < 200; i++) {
          rig.send(0, UTF_8.encode("\4Tag\0message\0"));
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        rig.logs.catchUp();
        allocated += round < 10 ? 0 : threads.getCurrentThreadAllocatedBytes() - before;
      }

      assertThat(rig.logs.all().get(0).statistics().written()).isEqualTo(6000);
    }
    // The JVM itself may allocate now and then; the smallest object per entry would be 16 bytes.
    assertThat(allocated / 4000).isZero();
  }
}
