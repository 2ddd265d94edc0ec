package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.alogfs.driver.ReaderStatistics;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.ReaderVisitor;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.Quota;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.protocol.PacketLayout;
import org.jspecify.annotations.Nullable;

/** logdr: its connections, before and after their request. */
public final class Readers {
  private final class Connection implements IntConsumer {
    private final Client client;
    private @Nullable Delivery delivery;

    Connection(Client client) {
      this.client = client;
    }

    @Override
    public void accept(int events) {
      if (delivery != null) {
        delivery.onEvents(events);
        return;
      }
      byte[] packet = new byte[ReadRequest.LONGEST];
      int length = client.receive(packet);
      if (length <= 0) {
        client.close();
        return;
      }
      logs.catchUp();
      ReadRequest request = ReadRequest.parse(new String(packet, 0, length, ISO_8859_1));
      Query query = new Query(request, client, privileges, logs.now());
      limitSendBuffer(client);
      delivery = new Delivery(client, query, Readers.this);
      counts.put(client, query.merge::statistics);
      client.onRelease(() -> counts.remove(client));
    }
  }

  /** How far one reader is in each log. It gives null for a log that the reader did not ask for. */
  private interface Counts {
    @Nullable ReaderStatistics in(Log log);
  }

  /** Doubled by the kernel, it has room for the largest packet. */
  private static final int SMALL_SEND_BUFFER = PacketLayout.MAX_SIZE / 2 + 64;

  final Logs logs;
  final Loop loop;
  final Packets packets = new Packets();
  private final Privileges privileges;
  // docs/limits.md states these.
  private final Quota fullSendBuffers = new Quota(64, 1024);
  private final Quota spills = new Quota(1, 4);
  private final Map<Client, Counts> counts = new LinkedHashMap<>();

  Readers(Logs logs, Loop loop, Privileges privileges) {
    this.logs = logs;
    this.loop = loop;
    this.privileges = privileges;
  }

  void greet(Client client) {
    client.start(loop, new Connection(client));
  }

  /** Returns null past the quota, to which the privileged are not held, or without the memory. */
  @Nullable Spill openSpill(Client client) {
    boolean isCounted = !privileges.mayConfigure(client);
    if (isCounted && spills.take(client.euid()) < 0) {
      return null;
    }
    Runnable giveBack = isCounted ? () -> spills.giveBack(client.euid()) : () -> {};
    try {
      return new Spill(giveBack);
    } catch (IOException e) {
      giveBack.run();
      return null;
    }
  }

  /** With buffers of the usual size, one user's connections could pin most of a gigabyte. */
  private void limitSendBuffer(Client client) {
    if (privileges.mayConfigure(client)) {
      return;
    }
    if (fullSendBuffers.take(client.euid()) == 0) {
      client.onRelease(() -> fullSendBuffers.giveBack(client.euid()));
    } else {
      UnixSockets.setSendBuffer(client.fd, SMALL_SEND_BUFFER);
    }
  }

  /** A delivery that has ended is listed as it was then, until its reader has taken the rest. */
  void keepLastCounts(Delivery delivery) {
    Map<Log, @Nullable ReaderStatistics> last = new HashMap<>();
    for (Log log : delivery.query.logs) {
      last.put(log, delivery.query.merge.statistics(log));
    }
    counts.replace(delivery.client, last::get);
  }

  public void forEachOf(Log log, ReaderVisitor visitor) {
    counts.forEach(
        (client, ofClient) -> {
          ReaderStatistics inLog = ofClient.in(log);
          if (inLog != null) {
            visitor.visit(client.pid(), client.euid(), inLog);
          }
        });
  }
}
