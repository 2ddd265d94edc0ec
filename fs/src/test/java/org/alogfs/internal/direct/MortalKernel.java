package org.alogfs.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;

import com.kenai.jffi.MemoryIO;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Errors;

/** A scripted kernel that outlives its servers, and can end one at any step. */
final class MortalKernel implements FuseConnection {
  /** It is neither a RuntimeException nor an Error, so the server does not get to answer it. */
  static final class Death extends Exception {
    private static final long serialVersionUID = 1;
  }

  /** Each request's answer, as its error and its bytes. */
  final Map<Long, String> answers = new TreeMap<>();

  final Set<Long> wokenPollers = new HashSet<>();
  int steps;

  private final Deque<byte[]> unread = new ArrayDeque<>();
  private final Set<Long> awaited = new HashSet<>();
  private long lastUnique;
  private int fatalStep = -1;

  long ask(int opcode, long node, int... words) {
    lastUnique += 2;
    unread.add(FakeKernel.encode(opcode, lastUnique, node, words));
    return lastUnique;
  }

  void interrupt(long unique) {
    unread.add(interruptOf(unique));
  }

  /** Counts from the next step. */
  void dieAtStep(int step) {
    fatalStep = step < 0 ? -1 : steps + step;
  }

  /** A point at which the server may be killed. */
  void step() {
    assertThat(steps).as("steps, which a loop would never stop taking").isLessThan(10_000);
    if (steps++ == fatalStep) {
      MortalKernel.<RuntimeException>throwUnchecked(new Death());
    }
  }

  @Override
  public int receive(long address, int capacity) {
    step();
    byte[] request = unread.poll();
    if (request == null) {
      return -Errors.ENODEV;
    }
    MemoryIO.getInstance().putByteArray(address, request, 0, request.length);
    long unique = ByteBuffer.wrap(request).order(ByteOrder.nativeOrder()).getLong(8);
    if (unique % 2 == 0) {
      awaited.add(unique);
    }
    step();
    return request.length;
  }

  @Override
  public int send(long address, int length) {
    step();
    byte[] bytes = new byte[length];
    MemoryIO.getInstance().getByteArray(address, bytes, 0, length);
    boolean taken = take(ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()));
    step();
    return taken ? length : -Errors.ENOENT;
  }

  private boolean take(ByteBuffer message) {
    long unique = message.getLong(8);
    if (unique == 0) {
      wokenPollers.add(message.getLong(16));
      return true;
    }
    if (unique % 2 == 1) {
      if (awaited.contains(unique - 1) && message.getInt(4) == -Errno.EAGAIN) {
        unread.addFirst(interruptOf(unique - 1));
      }
      return awaited.contains(unique - 1);
    }
    String answer =
        message.getInt(4) + " " + HexFormat.of().formatHex(message.array(), 16, message.capacity());
    answers.merge(unique, answer, (first, second) -> first + " and again " + second);
    return awaited.remove(unique);
  }

  private static byte[] interruptOf(long unique) {
    return FakeKernel.encode(36, unique | 1, 0, (int) unique, 0);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwUnchecked(Throwable cause) throws T {
    throw (T) cause;
  }
}
