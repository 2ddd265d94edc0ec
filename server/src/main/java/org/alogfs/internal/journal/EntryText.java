package org.alogfs.internal.journal;

import java.nio.ByteBuffer;

/** An entry's payload, decoded. The tag and the message need not be UTF-8. */
public record EntryText(int priority, ByteBuffer tag, ByteBuffer message) {
  /** Decodes payloads, which is a client's business and not the server's. */
  @FunctionalInterface
  public interface Decoder {
    EntryText decode(byte[] payload, boolean isEvent);
  }
}
