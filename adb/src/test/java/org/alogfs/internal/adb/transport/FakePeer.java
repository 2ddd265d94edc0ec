package org.alogfs.internal.adb.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import org.alogfs.internal.adb.keys.TestKey;
import org.alogfs.internal.adb.transport.AdbMessage.Kind;

/** A peer in memory. Its first methods are a test's steps; the device sees only the link. */
final class FakePeer implements Link {
  private static final int LIMIT_MILLIS = 60_000;
  private static final byte[] END = {};

  private final BlockingDeque<byte[]> toDevice = new LinkedBlockingDeque<>();
  private final BlockingDeque<AdbMessage> fromDevice = new LinkedBlockingDeque<>();
  private final Thread thread;
  private volatile boolean isClosed;

  FakePeer(PeerListener listener) {
    thread = listener.admit(this);
  }

  void say(Kind kind, int first, int second, String text) {
    say(kind, first, second, text.getBytes(UTF_8));
  }

  void say(Kind kind, int first, int second, byte[] data) {
    sayBytes(new AdbMessage(kind, first, second, data).toBytes());
  }

  void sayBytes(byte[] bytes) {
    toDevice.add(bytes);
  }

  AdbMessage expect(Kind kind) {
    AdbMessage message = poll(fromDevice, LIMIT_MILLIS);
    assertThat(message).as("the device's next message").extracting("kind").isEqualTo(kind);
    return message;
  }

  /** Says hello, and returns the challenge. */
  byte[] greet() {
    say(Kind.CNXN, 0x01000001, 4096, "host::");
    return expect(Kind.AUTH).data();
  }

  void sign(TestKey key, byte[] challenge) {
    say(Kind.AUTH, Authentication.SIGNATURE, 0, key.sign(challenge));
  }

  FakePeer logIn() {
    sign(TestKey.OWN, greet());
    expect(Kind.CNXN);
    return this;
  }

  /** Returns the device's id for the stream. */
  int open(int id, String service) {
    say(Kind.OPEN, id, 0, service + "\0");
    return expect(Kind.OKAY).first();
  }

  /** Waits until the device has hung up, and returns what it sent that no step has taken. */
  Iterable<Kind> awaitHangUp() throws InterruptedException {
    thread.join(LIMIT_MILLIS);
    assertThat(isClosed && !thread.isAlive()).as("the device has hung up").isTrue();
    return fromDevice.stream().map(AdbMessage::kind).toList();
  }

  boolean isClosed() {
    return isClosed;
  }

  @Override
  public boolean awaitMessage(int millis) {
    byte[] next = poll(toDevice, millis == 0 ? LIMIT_MILLIS : millis);
    return next != null && toDevice.offerFirst(next);
  }

  @Override
  public AdbMessage receive(int maxData, long deadline) throws IOException {
    byte[] next = poll(toDevice, LIMIT_MILLIS);
    return AdbMessage.read(new ByteArrayInputStream(next == null ? END : next), maxData);
  }

  @Override
  public void send(AdbMessage message) {
    fromDevice.add(message);
  }

  @Override
  public String peer() {
    return "the-peer";
  }

  @Override
  public void close() {
    isClosed = true;
    toDevice.add(END);
  }

  private static <T> T poll(BlockingDeque<T> queue, int millis) {
    try {
      return queue.poll(millis, MILLISECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
