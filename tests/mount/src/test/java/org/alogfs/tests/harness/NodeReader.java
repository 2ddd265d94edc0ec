package org.alogfs.tests.harness;

import java.util.List;

/** An open node that is read only when the test says so, and keeps its place meanwhile. */
public final class NodeReader implements AutoCloseable {
  private final Running dump;
  private int taken;

  NodeReader(Client client, String log) {
    dump = client.command(Clients.build("clients/dump.c"), "steps", log).interactive().start();
    dump.awaitError("open");
  }

  /** Reads one entry, waiting for it if need be. */
  public Entry next() {
    dump.type("\n");
    Await.until(() -> entries().size() > taken, () -> "an entry from " + dump);
    return entries().get(taken++);
  }

  public long pid() {
    return dump.pid();
  }

  private List<Entry> entries() {
    return Entry.parse(dump.outBytes());
  }

  @Override
  public void close() {
    dump.endInput();
    dump.finish().succeeded();
  }
}
