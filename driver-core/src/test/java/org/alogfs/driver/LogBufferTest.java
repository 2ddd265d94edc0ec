package org.alogfs.driver;

import static org.alogfs.driver.Entries.ROOT;
import static org.alogfs.driver.Entries.SIZE;
import static org.alogfs.driver.Entries.buffer;
import static org.alogfs.driver.Entries.drain;
import static org.alogfs.driver.Entries.ioctl;
import static org.alogfs.driver.Entries.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogBufferTest {
  private final LogBuffer log = new LogBuffer(Abi.V1, SIZE);
  private final OpenLog file = log.open(AccessMode.READ_WRITE, ROOT);

  @Test
  void headerHoldsTheCallerAndTheClock() {
    LogClock clock = mock();
    when(clock.epochNanos()).thenReturn(1_700_000_000_123_456_789L);
    Ring ring = Ring.create(Abi.V1, buffer(Ring.memoryFor(SIZE)));
    OpenLog stamped = new LogBuffer(ring, clock).open(AccessMode.READ_WRITE, ROOT);
    write(stamped, ROOT, "x");

    ByteBuffer entry = buffer(21);
    assertThat(stamped.read(ROOT, entry)).isEqualTo(21);
    ByteBuffer expected = buffer(21).putShort((short) 1).putShort((short) 0).putInt(10).putInt(11);
    expected.putInt(1_700_000_000).putInt(123_456_789).put((byte) 'x');
    assertThat(entry.array()).isEqualTo(expected.array());
  }

  @Test
  void longWriteIsCutAndEmptyWriteStoresNothing() {
    assertThat(write(file, ROOT, "")).isZero();
    assertThat(write(file, ROOT, "x".repeat(4077))).isEqualTo(4076);
    assertThat(drain(file, ROOT)).containsExactly("x".repeat(4076));
  }

  @Test
  void shortBufferLeavesTheEntryUnread() {
    assertThat(file.read(ROOT, buffer(1))).isEqualTo(-Errno.EAGAIN);
    write(file, ROOT, "hello");
    assertThat(file.read(ROOT, buffer(24))).isEqualTo(-Errno.EINVAL);
    assertThat(file.read(ROOT, buffer(25))).isEqualTo(25);
  }

  @Test
  void writeThatWouldFillTheRingExactlyOverwrites() {
    for (String name : List.of("a", "b", "c", "d")) {
      write(file, ROOT, name.repeat(4076));
    }
    assertThat(file.statistics()).isEqualTo(new ReaderStatistics(3 * 4096, 3, 1));
    assertThat(log.statistics()).isEqualTo(new LogStatistics(SIZE, 3 * 4096, 3, 4, 1));
    assertThat(drain(file, ROOT)).extracting(text -> text.charAt(0)).containsExactly('b', 'c', 'd');
  }

  @Test
  void peekedEntryStaysUntilConsumed() {
    write(file, ROOT, "a");
    write(file, ROOT, "bb");
    assertThat(file.peek(ROOT, buffer(99))).isEqualTo(21);
    assertThat(file.peek(ROOT, buffer(99))).isEqualTo(21);
    file.consumePeeked();
    file.consumePeeked();
    assertThat(drain(file, ROOT)).containsExactly("bb");
  }

  @Test
  void consumingAfterAFlushTakesNothing() {
    write(file, ROOT, "a");
    file.peek(ROOT, buffer(99));
    ioctl(file, ROOT, Ioctl.FLUSH_LOG);
    write(file, ROOT, "b");
    file.consumePeeked();
    assertThat(drain(file, ROOT)).containsExactly("b");
  }

  @Test
  void waiterIsToldOnceAndNotAfterClose() {
    Runnable replaced = mock();
    Runnable waiter = mock();
    OpenLog reader = log.open(AccessMode.READ, ROOT);
    reader.onNextWrite(replaced);
    reader.onNextWrite(waiter);
    write(file, ROOT, "a");
    write(file, ROOT, "b");
    reader.onNextWrite(waiter);
    reader.close();
    write(file, ROOT, "c");
    verify(waiter, times(1)).run();
    verify(replaced, never()).run();
  }

  @Test
  void wrongDirectionAndClosedFileGiveEbadf() {
    OpenLog reader = log.open(AccessMode.READ, ROOT);
    OpenLog writer = log.open(AccessMode.WRITE, ROOT);
    file.close();
    assertThat(
            List.of(
                write(reader, ROOT, "a"),
                ioctl(reader, ROOT, Ioctl.FLUSH_LOG),
                writer.read(ROOT, buffer(99)),
                ioctl(writer, ROOT, Ioctl.GET_LOG_LEN),
                ioctl(writer, ROOT, Ioctl.GET_NEXT_ENTRY_LEN),
                write(file, ROOT, "a"),
                file.poll(ROOT),
                ioctl(file, ROOT, Ioctl.GET_LOG_BUF_SIZE)))
        .containsOnly(-Errno.EBADF);
    assertThat(ioctl(writer, ROOT, Ioctl.GET_LOG_BUF_SIZE)).isEqualTo(SIZE);
  }

  @ParameterizedTest
  @ValueSource(ints = {Ioctl.GET_VERSION, Ioctl.SET_VERSION, 0xAE3F})
  void abi1KnowsFourIoctls(int request) {
    assertThat(file.ioctl(ROOT, request, IoctlArgument.of(2))).isEqualTo(-Errno.ENOTTY);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 8192, 20000, Integer.MIN_VALUE})
  void impossibleSizeIsRefused(int size) {
    assertThatIllegalArgumentException().isThrownBy(() -> new LogBuffer(Abi.V1, size));
  }

  @Test
  void concurrentWritersLoseAndTearNothing() {
    OpenLog big = new LogBuffer(Abi.V1, 1 << 20).open(AccessMode.READ_WRITE, ROOT);
    List<String> texts = IntStream.range(0, 20_000).mapToObj(n -> "entry " + n).toList();
    texts.parallelStream().forEach(text -> write(big, ROOT, text));
    assertThat(drain(big, ROOT).stream().sorted().toList())
        .isEqualTo(texts.stream().sorted().toList());
  }
}
