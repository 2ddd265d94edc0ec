package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.alogfs.internal.protocol.PropertyArea;

/**
 * Parses a request to property_service as its bytes come. Each char of a text stands for one byte.
 *
 * <pre>
 * up to Android 7:  | 1       | name in 32 bytes, with a NUL | value in 92, with a NUL |
 * from Android 8:   | 0x20001 | length | name                | length | value          |
 * </pre>
 */
final class PropertyRequest {
  /** Android's init takes no longer name or value. */
  static final int LONGEST_TEXT = 0xffff;

  private static final int FIXED_FORM = 1;
  private static final int COUNTED_FORM = 0x20001;
  private static final int FIXED_NAME_SIZE = 32;

  /** The field that is being read, or how the request has ended. */
  enum State {
    COMMAND,
    NAME_LENGTH,
    NAME,
    VALUE_LENGTH,
    VALUE,
    COMPLETE,
    UNKNOWN_COMMAND,
    TOO_LONG
  }

  private final int longestKept;
  private final ByteBuffer number =
      ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.nativeOrder());
  private final StringBuilder name = new StringBuilder();
  private final StringBuilder value = new StringBuilder();
  private State state = State.COMMAND;
  private int bytesLeft = Integer.BYTES;
  private boolean isFixed;

  /** Of a longer name or value, the rest is read and dropped. */
  PropertyRequest(int longestKept) {
    this.longestKept = longestKept;
  }

  /** Takes the next bytes. Those after the request's end are ignored. */
  void add(byte[] bytes, int length) {
    for (int i = 0; i < length && !hasEnded(); i++) {
      if (state == State.NAME || state == State.VALUE) {
        StringBuilder text = state == State.NAME ? name : value;
        if (text.length() < longestKept) {
          text.append((char) (bytes[i] & 0xff));
        }
      } else {
        number.put(bytes[i]);
      }
      bytesLeft--;
      // A text may be empty, and then ends with its length.
      while (bytesLeft == 0 && !hasEnded()) {
        endField();
      }
    }
  }

  private void endField() {
    int word = number.clear().getInt(0);
    switch (state) {
      case COMMAND -> {
        isFixed = word == FIXED_FORM;
        if (isFixed) {
          expect(State.NAME, FIXED_NAME_SIZE);
        } else {
          expect(word == COUNTED_FORM ? State.NAME_LENGTH : State.UNKNOWN_COMMAND, Integer.BYTES);
        }
      }
      case NAME_LENGTH -> expect(State.NAME, word);
      case NAME ->
          expect(
              isFixed ? State.VALUE : State.VALUE_LENGTH,
              isFixed ? PropertyArea.TEXT_SIZE : Integer.BYTES);
      case VALUE_LENGTH -> expect(State.VALUE, word);
      default -> state = State.COMPLETE;
    }
  }

  private void expect(State next, int length) {
    state = Integer.compareUnsigned(length, LONGEST_TEXT) > 0 ? State.TOO_LONG : next;
    bytesLeft = length;
  }

  State state() {
    return state;
  }

  boolean hasEnded() {
    return state == State.COMPLETE || state == State.UNKNOWN_COMMAND || state == State.TOO_LONG;
  }

  /** A client of the older form waits only for the connection's end. */
  boolean expectsReply() {
    return !isFixed;
  }

  String name() {
    return textOf(name);
  }

  String value() {
    return textOf(value);
  }

  /** The last byte of a fixed field counts as a NUL, whatever it is. */
  private String textOf(StringBuilder field) {
    if (!isFixed) {
      return field.toString();
    }
    int nul = field.indexOf("\0");
    return field.substring(0, nul < 0 ? field.length() - 1 : nul);
  }
}
