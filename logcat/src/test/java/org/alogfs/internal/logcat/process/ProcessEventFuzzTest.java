package org.alogfs.internal.logcat.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.alogfs.client.Mutations;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.entry.BinaryEntry;

/** Damage to the activity manager's entries may cost a name, but gives none that cannot be. */
class ProcessEventFuzzTest {
  @Provide
  Arbitrary<String> payloads() {
    return Arbitraries.of(
        "\4ActivityManager\0Start proc 7:com.a/u0a1 for service {com.a/com.a.S}\0",
        "\4ActivityManager\0Start proc com.a for activity com.a/.A: pid=7 uid=10012\0",
        "\4ActivityManager\0Process com.a (pid 7) has died: fg  TOP\0",
        "\4am_proc_start\0[User=0,PID=7,UID=10123,Process Name=com.a,Type=activity]\0",
        "\4am_proc_died\0[0,7,com.a,900,19]\0",
        "\072\165\0\0\3\3\0\0\0\0\0\0\7\0\0\0\2\5\0\0\0com.a");
  }

  @Property(seed = "21")
  void aWholeEntryNamesItsProcess(@ForAll("payloads") String payload) {
    ProcessEvent event = ProcessEvent.in(entryOf(payload.getBytes(ISO_8859_1)));

    assertThat(event).extracting("pid", "name.text").containsExactly(7, "com.a");
  }

  @Property(seed = "22", tries = 5000)
  void aDamagedEntryGivesAWordOrNothing(@ForAll("payloads") String payload, @ForAll long seed) {
    ProcessEvent event = ProcessEvent.in(entryOf(Mutations.of(payload.getBytes(ISO_8859_1), seed)));

    if (event != null) {
      assertThat(event.pid()).as("the pid").isNotNegative();
      assertThat(event.name().text()).as("the name").matches("\\S+");
    }
  }

  private static BinaryEntry entryOf(byte[] payload) {
    ByteBuffer entry =
        ByteBuffer.allocate(EntryLayout.V1_HEADER_SIZE + payload.length)
            .order(ByteOrder.nativeOrder())
            .putShort(EntryLayout.LENGTH_OFFSET, (short) payload.length)
            .put(EntryLayout.V1_HEADER_SIZE, payload);
    return new BinaryEntry(entry.array(), false);
  }
}
