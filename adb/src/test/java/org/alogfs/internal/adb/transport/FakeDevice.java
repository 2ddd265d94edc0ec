package org.alogfs.internal.adb.transport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.alogfs.internal.adb.keys.KeyFile;
import org.alogfs.internal.adb.keys.TestKey;

/** The real transport, with {@link TestKey#OWN} listed, before three services for tests. */
final class FakeDevice implements Endpoint, AutoCloseable {
  final List<String> reports = new CopyOnWriteArrayList<>();
  final Path keys;

  /** Gets a permit whenever a stream of the service "deaf" is closed by its peer. */
  final Semaphore closedStreams = new Semaphore(0);

  private final List<FakePeer> peers = new CopyOnWriteArrayList<>();
  private final PeerListener listener;

  FakeDevice() {
    try {
      keys = Files.writeString(Files.createTempFile("alogfs", ".pub"), TestKey.OWN.line());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    listener = new PeerListener(KeyFile.open(keys, reports::add), this, reports::add);
  }

  FakePeer connect() {
    FakePeer peer = new FakePeer(listener);
    peers.add(peer);
    return peer;
  }

  @Override
  public String banner() {
    return "device::";
  }

  @Override
  public Service serviceNamed(String name) {
    return switch (name) {
      case "cat" -> stream -> stream.input().transferTo(stream.output());
      case "10000 bytes" -> stream -> stream.output().write(new byte[10_000]);
      case "deaf" -> this::awaitClose;
      default -> null;
    };
  }

  private void awaitClose(Duplex stream) {
    CountDownLatch closed = new CountDownLatch(1);
    stream.whenClosed(closed::countDown);
    try {
      closed.await();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    closedStreams.release();
  }

  @Override
  public void close() throws IOException {
    peers.forEach(FakePeer::close);
    Files.delete(keys);
  }
}
