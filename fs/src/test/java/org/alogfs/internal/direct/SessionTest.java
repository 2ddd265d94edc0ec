package org.alogfs.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;

import com.kenai.jffi.MemoryIO;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.List;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.RingSpace;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.ServerCallbacks;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.RealtimeClock;
import org.alogfs.internal.shared.SharedState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
  private static final int OPEN = 14;
  private static final int READ = 15;
  private static final int WRITE = 16;
  private static final int INIT = 26;
  private static final int INTERRUPT = 36;
  private static final int MAIN = 3;
  private static final int[] FOUR_BYTES = {0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0x64636261};

  private final FakeKernel kernel = new FakeKernel();
  private final Logs logs = new Logs(new RealtimeClock()::epochNanos, true);
  private final Log log =
      logs.add(
          "main",
          EntryRing.format(
              Abi.V1, 16384, ByteBuffer.allocate(EntryRing.memoryWithLedgerFor(16384)), false),
          RingSpace.NONE,
          new Access(new Attributes(0666, 0, 0, 0)));
  private final Device device =
      new Device(logs, List.of(log), log.access().attributes(), mock(ServerCallbacks.class));
  private int readyCalls;

  private Session session(FuseConnection connection) {
    try {
      return new Session(
          device,
          connection,
          new Loop(logs.lock, Throwable::printStackTrace),
          SharedState.unshared());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void serve() {
    session(kernel).run(() -> readyCalls++);
  }

  private long blockingRead() {
    return kernel.ask(READ, MAIN, 0, 0, 0, 0, 4096, 2, 1, 0, 0, 0);
  }

  /** The errors and body lengths that a request was answered with. */
  private List<Integer> results(long unique) {
    return kernel.answersTo(unique).stream()
        .map(answer -> answer.error() + answer.body().capacity())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"12, 0, 12, 24, 0", "26, 0x3fffff, 26, 64, 0", "45, -1, 38, 64, 0x400000"})
  void takesWhatTheKernelOffers(int minor, int offered, int agreed, int length, int flags) {
    long init = kernel.ask(INIT, 0, 7, minor, 131072, offered);
    serve();
    ByteBuffer answer = kernel.answersTo(init).get(0).body();
    assertThat(List.of(answer.getInt(0), answer.getInt(4), answer.getInt(12), answer.capacity()))
        .containsExactly(7, agreed, flags, length);
    assertThat(readyCalls).isOne();
  }

  @Test
  void newerMajorVersionIsAskedToComeDown() {
    long first = kernel.ask(INIT, 0, 8, 0, 0, 0);
    kernel.ask(INIT, 0, 7, 50, 0, 0);
    serve();
    assertThat(kernel.answersTo(first).get(0).body().getInt(0)).isEqualTo(7);
    assertThat(readyCalls).isOne();
  }

  @Test
  void ancientKernelIsRefused() {
    long init = kernel.ask(INIT, 0, 7, 8, 0, 0);
    assertThatThrownBy(this::serve).hasMessageContaining("FUSE 7.8");
    assertThat(results(init)).containsExactly(-71);
  }

  @Test
  void unknownRequestsGetEnosysAndForgetsGetNothing() {
    kernel.ask(2, MAIN, 1, 0);
    kernel.ask(42, 0, 0, 0);
    kernel.ask(41, MAIN);
    long unknown = kernel.ask(9999, MAIN);
    serve();
    assertThat(kernel.answers).hasSize(1);
    assertThat(results(unknown)).containsExactly(-38);
  }

  @Test
  void interruptEndsAParkedReadAndConsumesNothing() {
    kernel.ask(OPEN, MAIN, 2, 0);
    long read = blockingRead();
    long interrupt = kernel.ask(INTERRUPT, 0, (int) read, 0);
    kernel.ask(WRITE, MAIN, FOUR_BYTES);
    long next = blockingRead();
    serve();
    assertThat(results(read)).containsExactly(-4);
    assertThat(results(interrupt)).isEmpty();
    assertThat(results(next)).containsExactly(24);
  }

  @Test
  void interruptThatLosesToAWriteDoesNotAnswerTheReadAgain() {
    kernel.ask(OPEN, MAIN, 2, 0);
    long read = blockingRead();
    kernel.ask(WRITE, MAIN, FOUR_BYTES);
    kernel.ask(INTERRUPT, 0, (int) read, 0);
    serve();
    assertThat(results(read)).containsExactly(24);
  }

  @Test
  void interruptThatArrivesFirstIsAskedForAgain() {
    long open = kernel.ask(OPEN, MAIN, 2, 0);
    long early = kernel.ask(INTERRUPT, 0, (int) open + 2, 0);
    long read = blockingRead();
    kernel.ask(INTERRUPT, 0, (int) read, 0);
    serve();
    assertThat(results(early)).containsExactly(-11);
    assertThat(results(read)).containsExactly(-4);
  }

  @Test
  void entryStaysUnreadWhenTheKernelRefusesTheReply() {
    kernel.ask(OPEN, MAIN, 2, 0);
    kernel.abandoned.add(blockingRead());
    kernel.ask(WRITE, MAIN, FOUR_BYTES);
    kernel.abandoned.add(blockingRead());
    long read = blockingRead();
    long afterIt = blockingRead();
    serve();
    assertThat(results(read)).containsExactly(24);
    assertThat(results(afterIt)).isEmpty();
  }

  @Test
  void oneUserMayParkOnlySoManyReads() {
    kernel.ask(OPEN, MAIN, 2, 0);
    for (int i = 0; i < 4096; i++) {
      blockingRead();
    }
    long tooMany = blockingRead();
    serve();
    assertThat(kernel.answers).hasSize(2);
    assertThat(results(tooMany)).containsExactly(-12);
  }

  /** Reading /proc would allocate too. */
  @Test
  void steadyWritesAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] open = FakeKernel.encode(OPEN, 1, MAIN, 2, 0);
    byte[] write = FakeKernel.encode(WRITE, 2, MAIN, FOUR_BYTES);
    long[] allocated = new long[3000];
    FuseConnection flood =
        new FuseConnection() {
          private int count;

          @Override
          public int receive(long address, int capacity) {
            if (count == allocated.length) {
              return -Errors.ENODEV;
            }
            byte[] request = count == 0 ? open : write;
            MemoryIO.getInstance().putByteArray(address, request, 0, request.length);
            allocated[count++] = threads.getCurrentThreadAllocatedBytes();
            return request.length;
          }

          @Override
          public int send(long address, int length) {
            return length;
          }
        };
    session(flood).run(() -> {});
    assertThat(log.statistics().written()).isEqualTo(2999);
    // The JVM itself may allocate now and then; the smallest object per write would be 16 bytes.
    assertThat((allocated[2999] - allocated[999]) / 2000).isZero();
  }
}
