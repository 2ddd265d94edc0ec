package org.alogfs.internal.direct;

import com.kenai.jffi.MemoryIO;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.alogfs.internal.linux.Errors;

/** Plays scripted requests, in orders that a real kernel rarely gives. Its layouts are its own. */
final class FakeKernel implements FuseConnection {
  record Answer(long unique, int error, ByteBuffer body) {}

  final List<Answer> answers = new ArrayList<>();

  /** Requests whose caller has gone, so that their reply is refused. */
  final Set<Long> abandoned = new HashSet<>();

  private final Queue<byte[]> requests = new ArrayDeque<>();
  private long lastUnique;

  static byte[] encode(int opcode, long unique, long node, int... words) {
    ByteBuffer bytes = ByteBuffer.allocate(40 + 4 * words.length).order(ByteOrder.nativeOrder());
    bytes.putInt(bytes.capacity()).putInt(opcode).putLong(unique).putLong(node);
    bytes.putInt(1000).putInt(1000).putInt((int) ProcessHandle.current().pid()).putInt(0);
    bytes.asIntBuffer().put(words);
    return bytes.array();
  }

  /** Queues a request whose body is these 32-bit words, and returns its unique. */
  long ask(int opcode, long node, int... words) {
    requests.add(encode(opcode, ++lastUnique, node, words));
    return lastUnique;
  }

  List<Answer> answersTo(long unique) {
    return answers.stream().filter(answer -> answer.unique() == unique).toList();
  }

  @Override
  public int receive(long address, int capacity) {
    byte[] request = requests.poll();
    if (request == null) {
      return -Errors.ENODEV;
    }
    MemoryIO.getInstance().putByteArray(address, request, 0, request.length);
    return request.length;
  }

  @Override
  public int send(long address, int length) {
    byte[] bytes = new byte[length];
    MemoryIO.getInstance().getByteArray(address, bytes, 0, length);
    ByteBuffer message = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    if (abandoned.contains(message.getLong(8))) {
      return -Errors.ENOENT;
    }
    ByteBuffer body = message.slice(16, length - 16).order(ByteOrder.nativeOrder());
    answers.add(new Answer(message.getLong(8), message.getInt(4), body));
    return length;
  }
}
