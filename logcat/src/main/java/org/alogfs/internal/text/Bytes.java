package org.alogfs.internal.text;

import java.util.Arrays;

/** A growing run of bytes, with printf's few conversions that logcat needs. */
public final class Bytes {
  private byte[] array = new byte[256];
  private int length;

  public byte[] array() {
    return array;
  }

  public int length() {
    return length;
  }

  public Bytes clear() {
    length = 0;
    return this;
  }

  public Bytes put(int oneByte) {
    reserve(1);
    array[length++] = (byte) oneByte;
    return this;
  }

  public Bytes put(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, array, length, to - from);
    length += to - from;
    return this;
  }

  public Bytes put(byte[] source) {
    return put(source, 0, source.length);
  }

  public Bytes put(Bytes other) {
    return put(other.array, 0, other.length);
  }

  /** Each char stands for one byte. */
  public Bytes putLatin1(String text) {
    reserve(text.length());
    for (int i = 0; i < text.length(); i++) {
      array[length++] = (byte) text.charAt(i);
    }
    return this;
  }

  /** Puts a number at the right of a field that is at least this wide. */
  public Bytes putNumber(long number, int width, char padding) {
    int digits = 1;
    for (long bound = 10; bound <= Math.abs(number); bound *= 10) {
      digits++;
    }
    int size = Math.max(width, number < 0 ? digits + 1 : digits);
    reserve(size);
    int at = length + size;
    for (long rest = Math.abs(number); digits > 0; digits--, rest /= 10) {
      array[--at] = (byte) ('0' + rest % 10);
    }
    if (number < 0) {
      array[--at] = '-';
    }
    while (at > length) {
      array[--at] = (byte) padding;
    }
    length += size;
    return this;
  }

  /** Puts a question mark at the right of a field. */
  public Bytes putUnknown(int width) {
    return padTo(length + width - 1).put('?');
  }

  /** Adds spaces until the length is at least this. */
  public Bytes padTo(int wanted) {
    while (length < wanted) {
      put(' ');
    }
    return this;
  }

  private void reserve(int more) {
    if (length + more > array.length) {
      array = Arrays.copyOf(array, 2 * (length + more));
    }
  }
}
