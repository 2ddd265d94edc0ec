package org.alogfs.internal.adb.keys;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.RSAPublicKeySpec;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A public key, as a line of adbkey.pub has it: base64, and then a comment. */
public final class AdbKey {
  private static final int BYTES = 524;
  private static final int MODULUS_OFFSET = 8;
  private static final int MODULUS_BITS = 2048;
  private static final int EXPONENT_OFFSET = 520;
  private static final int MAX_COMMENT_LENGTH = 64;
  private static final Pattern BASE64 =
      Pattern.compile("[A-Za-z0-9+/]{" + (BYTES * 4 + 2) / 3 + "}=");

  /** What PKCS#1 puts before a SHA-1 digest. adb signs the challenge as if it were one. */
  private static final byte[] SHA1_PREFIX =
      HexFormat.of().parseHex("3021300906052b0e03021a05000414");

  private final PublicKey key;
  private final String base64;
  private final String comment;

  private AdbKey(PublicKey key, String base64, String comment) {
    this.key = key;
    this.base64 = base64;
    this.comment = comment.substring(0, Math.min(comment.length(), MAX_COMMENT_LENGTH));
  }

  /** Returns null for a line that is no such key. */
  public static @Nullable AdbKey parse(String line) {
    String[] words = line.strip().split("\\s+", 2);
    try {
      byte[] bytes = Base64.getDecoder().decode(words[0]);
      if (bytes.length != BYTES) {
        return null;
      }
      BigInteger modulus = littleEndian(bytes, MODULUS_OFFSET, MODULUS_BITS / Byte.SIZE);
      BigInteger exponent = littleEndian(bytes, EXPONENT_OFFSET, Integer.BYTES);
      // With an exponent of 1, anyone could sign.
      if (modulus.bitLength() != MODULUS_BITS || exponent.compareTo(BigInteger.TWO) <= 0) {
        return null;
      }
      PublicKey key =
          KeyFactory.getInstance("RSA").generatePublic(new RSAPublicKeySpec(modulus, exponent));
      return new AdbKey(key, words[0], words.length > 1 ? words[1] : "");
    } catch (IllegalArgumentException | GeneralSecurityException e) {
      return null;
    }
  }

  /** adb ends its file without a newline, so joining two with cat gives such a line. */
  static boolean holdsSeveral(String line) {
    return BASE64.matcher(line).results().count() > 1;
  }

  public boolean hasSigned(byte[] challenge, byte[] signature) {
    try {
      Signature verifier = Signature.getInstance("NONEwithRSA");
      verifier.initVerify(key);
      verifier.update(SHA1_PREFIX);
      verifier.update(challenge);
      return verifier.verify(signature);
    } catch (GeneralSecurityException malformed) {
      return false;
    }
  }

  public boolean isSameAs(AdbKey other) {
    return key.equals(other.key);
  }

  String base64() {
    return base64;
  }

  /** Returns the start of the comment, which is usually USER@HOST and proves nothing. */
  String comment() {
    return comment;
  }

  private static BigInteger littleEndian(byte[] bytes, int offset, int length) {
    byte[] reversed = new byte[length];
    for (int i = 0; i < length; i++) {
      reversed[i] = bytes[offset + length - 1 - i];
    }
    return new BigInteger(1, reversed);
  }
}
