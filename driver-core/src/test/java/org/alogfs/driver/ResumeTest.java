package org.alogfs.driver;

import static org.alogfs.driver.Entries.ROOT;
import static org.alogfs.driver.Entries.SIZE;
import static org.alogfs.driver.Entries.buffer;
import static org.alogfs.driver.Entries.drain;
import static org.alogfs.driver.Entries.ioctl;
import static org.alogfs.driver.Entries.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  // Users keep such memory, so its layout is a promise.
  private static final int HEAD = 0;
  private static final int TAIL = 8;
  private static final int STATE_SIZE = 64;

  private static OpenLog open(Ring ring) {
    return new LogBuffer(ring, new AtomicLong()::incrementAndGet).open(AccessMode.READ_WRITE, ROOT);
  }

  private static ByteBuffer filled(Abi abi, int entries) throws DamagedRingException {
    ByteBuffer memory = buffer(Ring.memoryFor(SIZE));
    OpenLog file = open(Ring.resume(abi, memory));
    for (int n = 0; n < entries; n++) {
      write(file, ROOT, "entry " + n + ".".repeat(n % 50));
    }
    return memory;
  }

  private static List<String> contents(Abi abi, ByteBuffer memory) throws DamagedRingException {
    return drain(open(Ring.resume(abi, memory)), ROOT);
  }

  private static List<String> salvaged(Abi from, ByteBuffer memory, Abi to)
      throws DamagedRingException {
    ByteBuffer fresh = buffer(Ring.memoryFor(2 * SIZE));
    Ring.resume(to, fresh).salvageFrom(from, memory);
    return contents(to, fresh);
  }

  @Test
  void entriesAndCountsComeBack() throws Exception {
    ByteBuffer memory = filled(Abi.V1, 1000);
    LogStatistics counts = new LogBuffer(Ring.resume(Abi.V1, memory), () -> 0).statistics();
    assertThat(counts.written()).isEqualTo(1000);
    assertThat(counts.overwritten() + counts.entries()).isEqualTo(1000);
    assertThat(contents(Abi.V1, memory))
        .hasSize((int) counts.entries())
        .endsWith("entry 999" + ".".repeat(49));
  }

  @Test
  void flushIsRemembered() throws Exception {
    ByteBuffer memory = filled(Abi.V1, 10);
    ioctl(open(Ring.resume(Abi.V1, memory)), ROOT, Ioctl.FLUSH_LOG);
    assertThat(contents(Abi.V1, memory)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 1000})
  void entryWhoseTailWasNeverPublishedIsNotThere(int entries) throws Exception {
    ByteBuffer memory = filled(Abi.V1, entries);
    List<String> all = contents(Abi.V1, memory);
    int last = 20 + all.get(all.size() - 1).length();
    memory.putLong(TAIL, memory.getLong(TAIL) - last);
    assertThat(contents(Abi.V1, memory)).isEqualTo(all.subList(0, all.size() - 1));
  }

  @Property(seed = "3", tries = 300)
  void flippedBitIsFoundAndCostsOneEntry(
      @ForAll Abi abi,
      @ForAll @IntRange(max = SIZE - 200) int offset,
      @ForAll @IntRange(max = 7) int bit)
      throws Exception {
    ByteBuffer memory = filled(abi, 1000);
    List<String> all = contents(abi, memory);
    int at = STATE_SIZE + (int) ((memory.getLong(HEAD) + offset) % SIZE);
    memory.put(at, (byte) (memory.get(at) ^ 1 << bit));

    assertThatThrownBy(() -> Ring.resume(abi, memory)).isInstanceOf(DamagedRingException.class);
    assertThat(salvaged(abi, memory, abi)).hasSize(all.size() - 1).isSubsetOf(all);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MAX_VALUE})
  void lostStateIsRebuiltFromTheEntries(long garbage) throws Exception {
    ByteBuffer memory = filled(Abi.V1, 1000);
    List<String> all = contents(Abi.V1, memory);
    memory.putLong(HEAD, garbage).putLong(TAIL, garbage);

    assertThatThrownBy(() -> Ring.resume(Abi.V1, memory)).hasMessageContaining("head and tail");
    assertThat(salvaged(Abi.V1, memory, Abi.V1)).containsSequence(all);
  }

  @Test
  void salvageConvertsBetweenAbis() throws Exception {
    for (Abi from : Abi.values()) {
      ByteBuffer memory = filled(from, 1000);
      assertThat(salvaged(from, memory, from == Abi.V1 ? Abi.V2 : Abi.V1))
          .isEqualTo(contents(from, memory));
    }
  }
}
