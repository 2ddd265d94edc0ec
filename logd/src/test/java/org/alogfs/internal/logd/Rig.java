package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.RingSpace;
import org.alogfs.internal.linux.SendBuffer;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.shared.SharedState;

/** Eight small logs behind real sockets, with the loop's work done on the test's own thread. */
final class Rig implements AutoCloseable {
  static final int SIZE = 16 << 10;

  record User(int euid) implements Identity {
    @Override
    public boolean isInGroup(int gid) {
      return false;
    }
  }

  private static final class HeapSpace implements RingSpace {
    @Override
    public ByteBuffer reserve(int size) {
      byte[] litter = new byte[EntryRing.memoryWithLedgerFor(size)];
      Arrays.fill(litter, (byte) 0x5a);
      return ByteBuffer.wrap(litter);
    }

    @Override
    public void commit() {}

    @Override
    public boolean release() {
      return true;
    }
  }

  final Logs logs = new Logs(() -> 1, false);
  final Privileges privileges;
  final Settings settings = new Settings(new TagTable("", ""));
  private final int[] ends = UnixSockets.datagramPair();
  private final SendBuffer sendBuffer = new SendBuffer(DatagramLayout.MAX_SIZE);

  Rig(Abi abi) throws IOException {
    Attributes attributes = new Attributes(0666, 0, 0, 0);
    for (String name : LogIds.NAMES) {
      HeapSpace space = new HeapSpace();
      logs.add(
          name,
          EntryRing.format(abi, SIZE, space.reserve(SIZE), false),
          space,
          new Access(attributes));
    }
    privileges = new Privileges(new LogTable(List.of(), logs.all()), 0, null, false);
    UnixSockets.askForCredentials(ends[0]);
    SharedState state = SharedState.unshared();
    Drops drops = new Drops(state);
    Admission admission =
        new Admission(
            privileges, settings, attributes, drops, new FullBuffers(1000, sendBuffer, drops));
    logs.setIntake(
        new Intake(
                ends[0],
                1000,
                admission,
                state,
                logs::now,
                cause -> {
                  throw new AssertionError(cause);
                })
            ::catchUp);
  }

  /** Sends Android's form, and leaves it queued. */
  void send(int logId, ByteBuffer payload) {
    ByteBuffer datagram =
        ByteBuffer.allocate(11 + payload.remaining())
            .put(0, (byte) logId)
            .put(11, payload, 0, payload.remaining());
    assertThat(LIBC.send(ends[1], datagram, datagram.capacity(), UnixSockets.NOW_AND_QUIETLY))
        .isEqualTo(datagram.capacity());
  }

  Query query(String request, int uid) {
    logs.catchUp();
    Query query = new Query(ReadRequest.parse(request), new User(uid), privileges, 1);
    query.begin(logs.sequence());
    while (!query.seekTail()) {
      Thread.onSpinWait();
    }
    return query;
  }

  @Override
  public void close() {
    sendBuffer.close();
    LIBC.close(ends[0]);
    LIBC.close(ends[1]);
  }
}
