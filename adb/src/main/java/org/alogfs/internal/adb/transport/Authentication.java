package org.alogfs.internal.adb.transport;

import java.io.IOException;
import java.net.ProtocolException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.alogfs.internal.adb.keys.AdbKey;
import org.alogfs.internal.adb.keys.KeyFile;
import org.alogfs.internal.adb.transport.AdbMessage.Kind;

/**
 * Makes a new peer prove that it holds a listed key. Each challenge makes adb sign with its next
 * key. After the last it offers its public key, and shows "unauthorized" while it waits.
 */
final class Authentication {
  // The first argument of an AUTH.
  static final int CHALLENGE = 1;
  static final int SIGNATURE = 2;
  static final int OFFERED_KEY = 3;

  private static final int CHALLENGE_BYTES = 20;
  private static final int KEY_FILE_CHECK_MILLIS = 500;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Link link;
  private final KeyFile keyFile;
  private final long deadline =
      System.nanoTime() + TimeUnit.SECONDS.toNanos(Limits.HANDSHAKE_SECONDS);

  /** For each signature so far, whether a given key made it. */
  private final List<Predicate<AdbKey>> signatures = new ArrayList<>();

  Authentication(Link link, KeyFile keyFile) {
    this.link = link;
    this.keyFile = keyFile;
  }

  /** Returns the most data that the peer takes in a message. Fails unless it is to be let in. */
  int authenticate() throws IOException {
    int maxData = receive(Kind.CNXN).second();
    if (Integer.compareUnsigned(maxData, Limits.HANDSHAKE_DATA_BYTES) < 0) {
      throw new ProtocolException("it takes less data in a message than any adb does");
    }
    boolean isProven = false;
    while (!isProven) {
      isProven = challenge();
    }
    return (int) Math.min(Integer.toUnsignedLong(maxData), Limits.DATA_BYTES);
  }

  private boolean challenge() throws IOException {
    byte[] challenge = new byte[CHALLENGE_BYTES];
    RANDOM.nextBytes(challenge);
    link.send(new AdbMessage(Kind.AUTH, CHALLENGE, 0, challenge));
    AdbMessage answer = receive(Kind.AUTH);
    if (answer.first() == OFFERED_KEY) {
      awaitListing(answer.text());
      return true;
    }
    if (answer.first() != SIGNATURE) {
      throw new ProtocolException("it did not answer the challenge");
    }
    if (signatures.size() == Limits.SIGNATURES) {
      throw new ProtocolException("none of its first " + Limits.SIGNATURES + " keys is listed");
    }
    Predicate<AdbKey> signer = key -> key.hasSigned(challenge, answer.data());
    signatures.add(signer);
    return keyFile.keys().stream().anyMatch(signer);
  }

  /**
   * Adding the key to the file acts as "Allow" does on a phone. Anyone can offer any public key, so
   * what lets the peer in is still a signature that it has made.
   */
  private void awaitListing(String offered) throws IOException {
    AdbKey key = AdbKey.parse(offered);
    if (key == null || signatures.stream().noneMatch(signer -> signer.test(key))) {
      throw new ProtocolException("it offered a key that it had not signed with");
    }
    keyFile.reportRefusal(key, link.peer());
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Limits.REFUSED_SECONDS);
    while (System.nanoTime() - end < 0 && !link.awaitMessage(KEY_FILE_CHECK_MILLIS)) {
      if (keyFile.keys().stream().anyMatch(key::isSameAs)) {
        return;
      }
    }
    throw new IOException("its key was not allowed");
  }

  private AdbMessage receive(Kind expected) throws IOException {
    AdbMessage message = link.receive(Limits.HANDSHAKE_DATA_BYTES, deadline);
    if (message.kind() != expected) {
      throw new ProtocolException("it sent " + message.kind() + " before it was accepted");
    }
    return message;
  }
}
