package org.alogfs.internal.logd;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What a program has written to the /dev/kmsg of 'alogfs run', such as "&lt;3&gt;apexd: text". It
 * always goes to the log kernel: an audit record there is the program's own invention.
 *
 * @param text a char for each byte
 */
public record KmsgRecord(String text) {
  /** Returns null for a record with no text. */
  public @Nullable ByteBuffer payload() {
    KernelLine line = KernelLine.ofWrite(text);
    KernelLine.Tagged tagged = line.tagged();
    if (line.text().isEmpty()) {
      return null;
    }
    // Readers show no line for an empty message, so a record that is all tag stays whole.
    return tagged.message().isEmpty()
        ? KernelLine.payload(line.priority(), "", line.text())
        : KernelLine.payload(line.priority(), tagged.tag(), tagged.message());
  }
}
