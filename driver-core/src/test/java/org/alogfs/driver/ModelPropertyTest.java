package org.alogfs.driver;

import static org.alogfs.driver.Entries.ROOT;
import static org.alogfs.driver.Entries.SIZE;
import static org.alogfs.driver.Entries.buffer;
import static org.alogfs.driver.Entries.ioctl;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ModelPropertyTest {
  private static final List<Caller> CALLERS =
      List.of(ROOT, Caller.of(20, 21, 1000, false), Caller.of(-30, 1 << 30, -2, false));

  @Property(seed = "1", tries = 150)
  void anySequenceOfCallsMatchesTheModel(@ForAll Abi abi, @ForAll long seed) {
    Pair pair = new Pair(abi, seed);
    for (int step = 0; step < 400; step++) {
      pair.step();
    }
  }

  @Property(seed = "2", generation = GenerationMode.EXHAUSTIVE)
  void headerMayStraddleTheEndAtAnyByte(
      @ForAll Abi abi, @ForAll @IntRange(min = 0, max = 25) int bytesBeforeEnd) {
    Pair pair = new Pair(abi, bytesBeforeEnd);
    for (int i = 0; i < 4; i++) {
      pair.write(ROOT, 4000);
    }
    pair.write(ROOT, SIZE - pair.model.bytesFrom(0) - abi.storedHeaderSize() - bytesBeforeEnd);
    assertThat(pair.model.bytesFrom(0)).isEqualTo(SIZE - bytesBeforeEnd);

    // Readers 0 and 1 read across the straddling header; the head and the others are pushed past
    // it.
    for (int i = 0; i < 20; i++) {
      pair.write(CALLERS.get(1), 0x3a7);
      pair.read(0, ROOT, 5000);
      pair.read(1, CALLERS.get(1), 5000);
      pair.compareCounts();
    }
  }

  /** The driver and the model, given the same calls. */
  private static final class Pair {
    final PlainModel model;
    private final Random random;
    private final LogBuffer log;
    private final OpenLog writer;
    private final OpenLog[] files = new OpenLog[4];
    private final PlainModel.Reader[] readers = new PlainModel.Reader[4];
    private long now = 1_700_000_000_000_000_000L;

    Pair(Abi abi, long seed) {
      random = new Random(seed);
      model = new PlainModel(abi);
      log = new LogBuffer(Ring.create(abi, buffer(Ring.memoryFor(SIZE))), () -> now);
      writer = log.open(AccessMode.WRITE, ROOT);
      for (int i = 0; i < files.length; i++) {
        open(i, CALLERS.get(i % CALLERS.size()));
      }
    }

    void step() {
      Caller caller = CALLERS.get(random.nextInt(CALLERS.size()));
      int who = random.nextBoolean() ? 0 : random.nextInt(files.length);
      int kind = random.nextInt(200);
      if (kind < 100) {
        write(caller, 1 + random.nextInt(random.nextBoolean() ? 100 : 4300));
      } else if (kind < 190) {
        read(who, caller, random.nextInt(8) == 0 ? random.nextInt(200) : 5000);
      } else if (kind < 195) {
        int version = 1 + random.nextInt(2);
        files[who].ioctl(caller, Ioctl.SET_VERSION, IoctlArgument.of(version));
        readers[who].headerSize = version == 2 && log.abi() == Abi.V2 ? 24 : 20;
      } else if (kind < 199) {
        files[who].close();
        model.readers.remove(readers[who]);
        open(who, caller);
      } else {
        ioctl(writer, ROOT, Ioctl.FLUSH_LOG);
        model.flush();
      }
      compareCounts();
    }

    void open(int who, Caller caller) {
      files[who] = log.open(AccessMode.READ, caller);
      readers[who] = model.open(caller);
    }

    void write(Caller caller, int length) {
      byte[] payload = new byte[length];
      random.nextBytes(payload);
      now += random.nextInt(Integer.MAX_VALUE);
      int stored = Math.min(length, 4076);
      assertThat(writer.write(caller, ByteBuffer.wrap(payload))).isEqualTo(stored);
      model.write(new PlainModel.Entry(caller, now, Arrays.copyOf(payload, stored)));
    }

    void read(int who, Caller caller, int room) {
      byte[] expected = model.peek(readers[who], caller);
      assertThat(files[who].poll(caller)).isEqualTo(expected.length == 0 ? 260 : 325);
      assertThat(ioctl(files[who], caller, Ioctl.GET_NEXT_ENTRY_LEN)).isEqualTo(expected.length);
      ByteBuffer target = buffer(room);
      int result = files[who].read(caller, target);
      if (expected.length == 0 || expected.length > room) {
        assertThat(result).isEqualTo(expected.length == 0 ? -Errno.EAGAIN : -Errno.EINVAL);
      } else {
        assertThat(Arrays.copyOf(target.array(), result)).isEqualTo(expected);
        readers[who].next++;
      }
    }

    void compareCounts() {
      int written = model.entries.size();
      for (int i = 0; i < files.length; i++) {
        int bytes = model.bytesFrom(readers[i].next);
        assertThat(ioctl(files[i], ROOT, Ioctl.GET_LOG_LEN)).isEqualTo(bytes);
        assertThat(files[i].statistics())
            .isEqualTo(new ReaderStatistics(bytes, written - readers[i].next, readers[i].lost));
      }
      PlainModel.Reader head = model.head;
      assertThat(log.statistics())
          .isEqualTo(
              new LogStatistics(
                  SIZE, model.bytesFrom(head.next), written - head.next, written, head.lost));
    }
  }
}
