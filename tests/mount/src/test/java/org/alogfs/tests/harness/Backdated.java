package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Entries for logdw that all claim one moment of 2023, so that their times are older than any other
 * entry's and say nothing of their order.
 */
public final class Backdated {
  private static final short THREAD_ID = 1;
  private static final int SECONDS = 1_700_000_000;
  private static final int HEADER_SIZE = 11;
  private static final byte INT_TYPE = 0;

  private final Host host;
  private final List<Path> datagrams = new ArrayList<>();

  public Backdated(Host host) {
    this.host = host;
  }

  public Backdated text(LogId log, Priority priority, String tag, String message) {
    String payload = (char) priority.number() + tag + "\0" + message + "\0";
    return add(log, payload.getBytes(ISO_8859_1));
  }

  public Backdated event(LogId log, long tag, int value) {
    return add(log, littleEndian(9).putInt((int) tag).put(INT_TYPE).putInt(value).array());
  }

  public void sendTo(Client client) {
    client.run(sendingTo(client));
  }

  /** Returns the words of a command that sends the entries. */
  public List<Object> sendingTo(Client client) {
    Path tell = Clients.build("clients/tell.c");
    return List.of(
        Scripts.path("send-datagrams"), tell, client.sockets().resolve("logdw"), datagrams);
  }

  private Backdated add(LogId log, byte[] payload) {
    ByteBuffer datagram = littleEndian(HEADER_SIZE + payload.length);
    datagram.put((byte) log.number()).putShort(THREAD_ID).putInt(SECONDS).putInt(0).put(payload);
    Path file = Io.get(() -> Files.createTempFile(host.path(""), "datagram", ""));
    datagrams.add(Io.get(() -> Files.write(file, datagram.array())));
    return this;
  }

  private static ByteBuffer littleEndian(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
