package org.alogfs.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.alogfs.driver.Abi;
import org.alogfs.driver.Ioctl;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.Recovery;
import org.alogfs.internal.core.RingSpace;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.ServerCallbacks;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.shared.SharedState;
import org.junit.jupiter.api.Test;

/**
 * Ends the server at every step of a script in turn: before and after each call, and around each
 * store.
 */
class TakeoverTest {
  private static final int GETATTR = 3;
  private static final int SETATTR = 4;
  private static final int OPEN = 14;
  private static final int READ = 15;
  private static final int WRITE = 16;
  private static final int RELEASE = 18;
  private static final int IOCTL = 39;
  private static final int POLL = 40;
  private static final int MAIN = 3;
  private static final int SIZE = 16384;
  private static final int POLLER = 77;

  /** What outlives a JVM. */
  private static final class Lasting {
    final MortalKernel kernel = new MortalKernel();
    final SharedState state = SharedState.unshared();
    final ByteBuffer ring = ByteBuffer.allocate(EntryRing.memoryWithLedgerFor(SIZE));
    final ReentrantLock unusedLock = new ReentrantLock();
    final Loop loop = new Loop(unusedLock, Throwable::printStackTrace);
    final List<Throwable> faults = new ArrayList<>();
    boolean started;
    Device device;

    Lasting() throws IOException {
      EntryRing.format(Abi.V1, SIZE, ring, false);
      kernel.ask(26, 0, 7, 38, 0, 0);
      serve(-1);
    }

    /** Runs a new JVM to the script's end or to this step. Returns whether it got to the end. */
    boolean serve(int fatalStep) {
      Logs logs =
          new Logs(
              () -> {
                kernel.step();
                return 5;
              },
              false);
      Log log =
          logs.add(
              "main",
              Recovery.inherit(Abi.V1, SIZE, ring, false),
              RingSpace.NONE,
              new Access(new Attributes(0666, 0, 0, 0)));
      log.addWaiter(
          new Runnable() {
            @Override
            public void run() {
              log.addWaiter(this);
              kernel.step();
            }
          });
      ServerCallbacks server =
          (ServerCallbacks)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {ServerCallbacks.class},
                  (self, method, arguments) ->
                      arguments == null ? null : faults.add((Throwable) arguments[0]));
      device = new Device(logs, List.of(log), log.access().attributes(), server);
      kernel.dieAtStep(fatalStep);
      SharedState found = started ? state.inherit() : state;
      started = true;
      try {
        new Session(device, kernel, loop, found).run(() -> {});
        return true;
      } catch (Exception e) {
        assertThat(e).isInstanceOf(MortalKernel.Death.class);
        return false;
      }
    }

    long write(char letter) {
      return kernel.ask(WRITE, MAIN, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, letter * 0x01010101);
    }

    long read(int handle) {
      return kernel.ask(READ, MAIN, handle, 0, 0, 0, 4096, 2, 1, 0, 0, 0);
    }

    Lasting scripted() {
      kernel.ask(OPEN, MAIN, 2, 0);
      kernel.ask(OPEN, MAIN, 0, 0);
      kernel.ask(POLL, MAIN, 1, 0, POLLER, 0, 1, 0);
      read(0);
      read(1);
      write('a');
      write('b');
      read(0);
      kernel.interrupt(read(0));
      kernel.ask(
          SETATTR, MAIN, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0640, 0, 0, 0, 0);
      read(1);
      kernel.ask(IOCTL, MAIN, 0, 0, 0, Ioctl.FLUSH_LOG, 0, 0, 0, 0);
      write('c');
      read(1);
      kernel.ask(RELEASE, MAIN, 1, 0, 0, 0, 0, 0);
      kernel.ask(OPEN, MAIN, 0, 0);
      kernel.ask(IOCTL, MAIN, 1, 0, 0, Ioctl.GET_LOG_LEN, 0, 0, 0, 0);
      read(0);
      kernel.ask(GETATTR, MAIN, 0, 0, 0, 0);
      return this;
    }

    void assertEndsAs(Lasting undisturbed, String when) {
      assertThat(serve(-1)).isTrue();
      assertThat(kernel.answers).as(when).isEqualTo(undisturbed.kernel.answers);
      assertThat(kernel.wokenPollers).as(when).containsExactly((long) POLLER);
      assertThat(List.of(device.openHandles(), device.blockedReads().held(), faults.size()))
          .as(when)
          .containsExactly(2, 0, 0);
      assertThat(device.logs().all().get(0).written()).as(when).isEqualTo(3);
    }
  }

  private static Lasting undisturbed() throws IOException {
    Lasting whole = new Lasting().scripted();
    whole.serve(-1);
    assertThat(whole.kernel.answers.values())
        .hasSize(20)
        .filteredOn(answer -> !answer.startsWith("0 "))
        .containsExactly("-4 ");
    return whole;
  }

  @Test
  void deathAtAnyStepChangesNoAnswer() throws IOException {
    Lasting undisturbed = undisturbed();
    int step = 0;
    for (Lasting run = new Lasting().scripted(); !run.serve(step); run = new Lasting().scripted()) {
      run.assertEndsAs(undisturbed, "after a death at step " + step++);
    }
    assertThat(step).isGreaterThan(80);
  }

  /** A second death while the same request is served again would make that fail, as it should. */
  @Test
  void secondDeathWhileTakingOverChangesNoAnswerOrFailsThatOneRequest() throws IOException {
    Lasting undisturbed = undisturbed();
    int unharmed = 0;
    for (int first = 0; !new Lasting().scripted().serve(first); first++) {
      for (int second = 0; second < 8; second++) {
        Lasting run = new Lasting().scripted();
        run.serve(first);
        run.serve(second);
        run.serve(-1);
        if (run.faults.isEmpty()) {
          run.assertEndsAs(undisturbed, "after deaths at steps " + first + " and " + second);
          unharmed++;
        } else {
          assertThat(run.faults.get(0)).hasMessageContaining("twice");
          assertThat(run.kernel.answers.values())
              .contains("-5 ")
              .noneMatch(answer -> answer.contains("again"));
        }
      }
    }
    assertThat(unharmed).isGreaterThan(500);
  }

  @Test
  void requestThatEndsTheServerTwiceGetsEioAndTheRestGoOn() throws IOException {
    Lasting run = new Lasting();
    run.kernel.ask(OPEN, MAIN, 2, 0);
    run.serve(-1);
    long poison = run.write('a');
    long next = run.write('b');

    // Each time at the clock, just before the entry is stored.
    assertThat(List.of(run.serve(2), run.serve(2), run.serve(-1)))
        .containsExactly(false, false, true);
    assertThat(run.kernel.answers.get(poison)).isEqualTo("-5 ");
    assertThat(run.kernel.answers.get(next)).startsWith("0 01");
    assertThat(run.device.logs().all().get(0).written()).isOne();
  }
}
