package org.alogfs.internal.adb.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ProtocolException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.alogfs.internal.adb.transport.AdbMessage.Kind;
import org.alogfs.internal.adb.transport.Endpoint.Service;

/** An accepted peer. One thread hands its messages to its streams, which have a thread each. */
final class AdbConnection {
  private static final int VERSION = 0x01000001;

  /** A regular expression recurses once for each character that a group repeats over. */
  private static final int STACK_BYTES = 16 << 20;

  private final Link link;
  private final int maxData;
  private final Endpoint endpoint;
  private final Semaphore freeStreams;
  private final Consumer<String> reports;
  private final Map<Integer, AdbStream> streams = new ConcurrentHashMap<>();
  private int lastId;

  /** All connections share the semaphore. */
  AdbConnection(
      Link link, int maxData, Endpoint endpoint, Semaphore freeStreams, Consumer<String> reports) {
    this.link = link;
    this.maxData = maxData;
    this.endpoint = endpoint;
    this.freeStreams = freeStreams;
    this.reports = reports;
  }

  /** Ends only by failing, which includes the peer's hanging up. */
  void serve() throws IOException {
    byte[] banner = endpoint.banner().getBytes(UTF_8);
    link.send(new AdbMessage(Kind.CNXN, VERSION, Limits.DATA_BYTES, banner));
    try {
      while (link.awaitMessage(0)) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(Limits.MESSAGE_SECONDS);
        take(link.receive(Limits.DATA_BYTES, deadline));
      }
    } finally {
      streams.values().forEach(AdbStream::onClose);
    }
  }

  private void take(AdbMessage message) throws IOException {
    switch (message.kind()) {
      case OPEN -> open(message.first(), message.text());
      case OKAY, WRTE, CLSE -> passToStream(message);
      case CNXN, AUTH -> throw new ProtocolException("it began a second handshake");
    }
  }

  private void passToStream(AdbMessage message) throws IOException {
    AdbStream stream = streams.get(message.second());
    if (stream == null) {
      // We have closed it meanwhile.
      return;
    }
    switch (message.kind()) {
      case OKAY -> stream.onOkay();
      case WRTE -> stream.onWrite(message.data());
      default -> stream.onClose();
    }
  }

  private void open(int theirId, String name) throws IOException {
    if (theirId == 0) {
      throw new ProtocolException("it opened a stream without an id");
    }
    Service service = endpoint.serviceNamed(name);
    if (service == null || !reserveStream()) {
      link.send(new AdbMessage(Kind.CLSE, 0, theirId));
      return;
    }
    AdbStream stream = new AdbStream(link, unusedId(), theirId, maxData);
    streams.put(stream.ourId, stream);
    boolean hasStarted = false;
    try {
      stream.send(Kind.OKAY);
      Thread thread = new Thread(null, () -> run(service, stream), "adb-stream", STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
      hasStarted = true;
    } finally {
      if (!hasStarted) {
        freeStreams.release();
      }
    }
  }

  private boolean reserveStream() {
    if (streams.size() < Limits.STREAMS_PER_PEER && freeStreams.tryAcquire()) {
      return true;
    }
    reports.accept(
        "refused a command from %s: a peer may run %d at once, and all together %d. End some."
            .formatted(link.peer(), Limits.STREAMS_PER_PEER, Limits.STREAMS));
    return false;
  }

  private int unusedId() {
    do {
      lastId++;
    } while (lastId == 0 || streams.containsKey(lastId));
    return lastId;
  }

  private void run(Service service, AdbStream stream) {
    try {
      service.serve(stream);
    } catch (IOException closed) {
      // The peer has left, and there is nobody to tell.
    } catch (RuntimeException | VirtualMachineError e) {
      reports.accept("internal error; please report it: " + e);
    } finally {
      close(stream);
    }
  }

  /** A thread that is stuck in the send still counts, or a peer that never reads could add more. */
  private void close(AdbStream stream) {
    try {
      stream.send(Kind.CLSE);
    } catch (IOException e) {
      link.close();
    } finally {
      streams.remove(stream.ourId);
      freeStreams.release();
    }
  }
}
