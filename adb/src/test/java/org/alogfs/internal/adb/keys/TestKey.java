package org.alogfs.internal.adb.keys;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.interfaces.RSAPublicKey;
import java.util.Base64;
import java.util.HexFormat;
import javax.crypto.Cipher;

/** A key pair, used as adb uses its own. */
public final class TestKey {
  public static final TestKey OWN = new TestKey();
  public static final TestKey STRANGERS = new TestKey();

  private final KeyPair pair;

  private TestKey() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2048);
      pair = generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns its adbkey.pub, which has no newline at its end. */
  public String line() {
    return lineWithExponent(((RSAPublicKey) pair.getPublic()).getPublicExponent().intValue());
  }

  String lineWithExponent(int exponent) {
    BigInteger modulus = ((RSAPublicKey) pair.getPublic()).getModulus();
    BigInteger fields =
        modulus.shiftLeft(8 * 8).or(BigInteger.valueOf(exponent).shiftLeft(520 * 8));
    byte[] bytes = new byte[524];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = fields.shiftRight(8 * i).byteValue();
    }
    return Base64.getEncoder().encodeToString(bytes) + " me@desk";
  }

  public byte[] sign(byte[] challenge) {
    try {
      Cipher cipher = Cipher.getInstance("RSA/ECB/PKCS1Padding");
      cipher.init(Cipher.ENCRYPT_MODE, pair.getPrivate());
      cipher.update(HexFormat.of().parseHex("3021300906052b0e03021a05000414"));
      return cipher.doFinal(challenge);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }
}
