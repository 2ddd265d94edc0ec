package org.alogfs.internal.logd;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Alarm;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.EntryRing;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.RingSpace;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.linux.RealtimeClock;
import org.alogfs.internal.linux.SendBuffer;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.Priorities;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;

/**
 * Sends made-up entries through logdw's code, so that the JVM has compiled it before a real burst
 * comes. Uncompiled, it is several times too slow for a writer that never waits. The sockets, logs
 * and counts are this object's own, so the server's show no trace of it.
 *
 * <p>Only code that runs is compiled, so the entries vary as real ones do, and a reader follows
 * them.
 */
public final class IntakeWarmUp {
  /** More than the calls after which alogfs.jvm has a method compiled: some run once a batch. */
  private static final int BURSTS = 3000;

  private static final int LONGEST_BURST = 200;
  private static final int RING_SIZE = 64 << 10;
  private static final int QUEUE_LENGTH = 2400;

  private final Logs logs = new Logs(new RealtimeClock()::epochNanos, true);
  private final List<ByteBuffer> mappings = new ArrayList<>();
  private final Random random = new Random(0);
  private final ByteBuffer datagram =
      Linux.allocate(DatagramLayout.MAX_SIZE).order(ByteOrder.LITTLE_ENDIAN);
  private final long datagramAddress = Linux.addressOf(datagram);

  private IntakeWarmUp() {}

  /** The arguments are the server's, whose code they choose. */
  public static void run(Abi abi, boolean checksummed, Map<String, String> properties)
      throws IOException {
    IntakeWarmUp warmUp = new IntakeWarmUp();
    int[] ends = UnixSockets.datagramPair();
    try (SendBuffer sendBuffer = new SendBuffer(DatagramLayout.MAX_SIZE)) {
      Settings settings = new Settings(new TagTable("", ""));
      settings.update(properties);
      warmUp.addLogs(abi, checksummed);
      warmUp.sendBursts(ends[1], warmUp.intake(ends[0], settings, sendBuffer));
    } finally {
      LIBC.close(ends[0]);
      LIBC.close(ends[1]);
      warmUp.mappings.forEach(Mapping::release);
    }
  }

  private void addLogs(Abi abi, boolean checksummed) throws IOException {
    for (String name : LogIds.NAMES) {
      ByteBuffer memory = map(EntryRing.memoryWithLedgerFor(RING_SIZE));
      Access access = new Access(new Attributes(0666, 0, 0, 0));
      logs.add(name, EntryRing.format(abi, RING_SIZE, memory, checksummed), RingSpace.NONE, access);
    }
  }

  private Intake intake(int fd, Settings settings, SendBuffer sendBuffer) throws IOException {
    UnixSockets.askForCredentials(fd);
    SharedState state = new SharedState(map(Layout.BYTES));
    Drops drops = new Drops(state);
    Admission admission =
        new Admission(
            new Privileges(new LogTable(List.of(), logs.all()), 0, null, false),
            settings,
            new Attributes(0666, 0, 0, 0),
            drops,
            new FullBuffers(QUEUE_LENGTH, sendBuffer, drops));
    return new Intake(fd, QUEUE_LENGTH, admission, state, logs::now, cause -> {});
  }

  private void sendBursts(int fd, Intake intake) {
    Alarm reader = new Alarm(logs.all(), () -> {});
    for (int burst = 0; burst < BURSTS; burst++) {
      int count = burst % 32 == 0 ? random.nextInt(LONGEST_BURST) : random.nextInt(4);
      while (count-- > 0) {
        // What does not fit is dropped, as Android's writers do.
        LIBC.write(fd, datagramAddress, compose());
      }
      reader.set();
      logs.runLocked(intake::catchUp);
    }
  }

  /** Returns its length. */
  private int compose() {
    int kind = random.nextInt(64);
    datagram.clear();
    if (kind == 0) {
      putAndroidsHeader(LogIds.EVENTS);
      DropReport.put(datagram, 1);
      return datagram.position();
    }
    if (kind < 8) {
      datagram.put(DatagramLayout.OUR_MARK).put((byte) LogIds.MAIN).putShort((short) 0).putInt(1);
      putTime();
    } else {
      putAndroidsHeader(kind < 16 ? random.nextInt(LogIds.SECURITY) : LogIds.MAIN);
    }
    datagram.put((byte) (Priorities.VERBOSE + kind % 6)).put((byte) 'T').put((byte) 0);
    return datagram.position() + 1 + random.nextInt(kind == 63 ? 2000 : 120);
  }

  private void putAndroidsHeader(int logId) {
    datagram.put((byte) logId).putShort((short) 1);
    putTime();
  }

  private void putTime() {
    long now = logs.now();
    datagram.putInt((int) (now / 1_000_000_000)).putInt((int) (now % 1_000_000_000));
  }

  private ByteBuffer map(int size) throws IOException {
    mappings.add(Mapping.anonymous(size));
    return mappings.get(mappings.size() - 1);
  }
}
