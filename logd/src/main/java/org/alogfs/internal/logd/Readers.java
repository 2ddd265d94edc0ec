package org.alogfs.internal.logd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import org.alogfs.driver.ReaderStatistics;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.ReaderVisitor;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.Quota;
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
      delivery =
          new Delivery(client, new Query(request, client, privileges, logs.now()), Readers.this);
      deliveries.add(delivery);
    }
  }

  final Logs logs;
  final Loop loop;
  final Packets packets = new Packets();
  private final Privileges privileges;
  // docs/limits.md states it.
  private final Quota spills = new Quota(1, 4);
  private final Set<Delivery> deliveries = new LinkedHashSet<>();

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

  void remove(Delivery delivery) {
    deliveries.remove(delivery);
  }

  public void forEachOf(Log log, ReaderVisitor visitor) {
    for (Delivery delivery : deliveries) {
      ReaderStatistics counts = delivery.query.merge.statistics(log);
      if (counts != null) {
        visitor.visit(delivery.client.pid(), delivery.client.euid(), counts);
      }
    }
  }
}
