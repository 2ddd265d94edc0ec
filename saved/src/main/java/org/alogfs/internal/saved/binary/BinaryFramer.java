package org.alogfs.internal.saved.binary;

import static org.alogfs.driver.EntryLayout.V1_HEADER_SIZE;
import static org.alogfs.driver.EntryLayout.V2_HEADER_SIZE;
import static org.alogfs.internal.protocol.PacketLayout.V4_HEADER_SIZE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Payloads;
import org.alogfs.internal.protocol.PacketLayout;
import org.alogfs.internal.saved.ReadContext;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.InputWindow;
import org.jspecify.annotations.Nullable;

/** Cuts a binary capture into entries. */
final class BinaryFramer {
  private static final int MAX_PID = 1 << 22;

  private final ReadContext context;
  private InputWindow window;
  private long offset;

  /** Set once the header's size field is known to be version 1's padding, which may be rubbish. */
  private boolean onlyVersion1;

  private int addedReturns = CrStrippingStream.UNDECIDED;

  BinaryFramer(InputWindow window, ReadContext context) {
    this.window = window;
    this.context = context;
    onlyVersion1 = context.form() == ReadContext.Form.V1;
  }

  /** Returns the length of the entry whose header is here, or -1 if nothing would write that. */
  static int lengthAt(byte[] bytes, int at, boolean onlyVersion1) {
    ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    int payload = fields.getChar(at + EntryLayout.LENGTH_OFFSET);
    int stated = fields.getChar(at + EntryLayout.HEADER_SIZE_OFFSET);
    boolean isSize = !onlyVersion1 && (stated == V2_HEADER_SIZE || stated == V4_HEADER_SIZE);
    int length = (isSize ? stated : V1_HEADER_SIZE) + payload;
    boolean possible =
        payload > 0
            && (isSize ? length <= PacketLayout.MAX_SIZE : payload <= EntryLayout.MAX_PAYLOAD)
            && ((isSize && stated == V4_HEADER_SIZE)
                || isBelow(fields, at + EntryLayout.NANOS_OFFSET, BinaryEntry.NANOS_PER_SECOND))
            && (isSize || stated == 0 || isBelow(fields, at + EntryLayout.PID_OFFSET, MAX_PID));
    return possible ? length : -1;
  }

  private static boolean isBelow(ByteBuffer fields, int at, int limit) {
    return Integer.compareUnsigned(fields.getInt(at), limit) < 0;
  }

  /** Returns whether bytes have been read that no entry has taken yet. */
  boolean hasMore() {
    return window.size() > 0;
  }

  /** Reads every 24-byte header as version 2. Returns null at the end. */
  @Nullable BinaryEntry next() throws IOException {
    boolean hasHeader = has(V1_HEADER_SIZE);
    if (!hasHeader && window.size() == 0) {
      return null;
    }
    if (!hasHeader) {
      throw damaged("cut off in the header");
    }
    int length = lengthAt(window.bytes, window.start, onlyVersion1);
    if (length < 0) {
      throw corrupt();
    }
    if (!has(length)) {
      throw damaged("cut off in the entry");
    }
    int start = window.start;
    BinaryEntry entry =
        new BinaryEntry(Arrays.copyOfRange(window.bytes, start, start + length), false);
    if (!onlyVersion1 && entry.headerSize() == V1_HEADER_SIZE && hasRubbish(start)) {
      // Accept such a header only with a flawless payload, or any bytes would pass for one.
      if (!Payloads.isText(entry.payload()) && !Payloads.isEvent(entry.payload())) {
        throw corrupt();
      }
      onlyVersion1 = true;
    }
    window.start += length;
    offset += length;
    return entry;
  }

  private boolean hasRubbish(int header) {
    int at = header + EntryLayout.HEADER_SIZE_OFFSET;
    return (window.bytes[at] | window.bytes[at + 1]) != 0;
  }

  /** The first LF shows whether a terminal added to the bytes. From there on that is undone. */
  private boolean has(int count) throws IOException {
    boolean has = window.has(count);
    if (addedReturns != CrStrippingStream.UNDECIDED || !CrStrippingStream.occurIn(window, count)) {
      return has;
    }
    addedReturns = CrStrippingStream.addedReturns(window, context);
    if (addedReturns > 0) {
      window = new InputWindow(new CrStrippingStream(window, addedReturns));
    }
    return window.has(count);
  }

  private UnreadableLogException corrupt() {
    if (offset > 0) {
      return damaged("corrupt header");
    }
    return UnreadableLogException.foreign(
        "corrupt header at offset 0: this is neither text nor a capture by 'logcat -B' or cat."
            + " Give --input one of those, or a bugreport.");
  }

  private UnreadableLogException damaged(String problem) {
    return UnreadableLogException.damaged(
        (problem + " at offset " + offset)
            + (addedReturns > 0 ? ", not counting the CRs that a terminal added" : "")
            + (offset > 0
                ? ". The entries before it are whole; capture the rest again."
                : ". Capture it again."));
  }
}
