package org.alogfs.internal.logcat.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.alogfs.driver.EntryLayout;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.options.Dialect;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.PacketLayout;
import org.alogfs.internal.text.Bytes;

/** -B: entries as the device gave them, or a node's with logd's header if the dialect has that. */
public final class BinaryFormatter implements Formatter {
  /** What the C library takes for no user. */
  private static final int NO_UID = -1;

  private final Dialect dialect;

  public BinaryFormatter(Dialect dialect) {
    this.dialect = dialect;
  }

  @Override
  public void format(SourceEntry item, Message message, Bytes out) {
    if (!(item.entry() instanceof BinaryEntry entry)) {
      throw Failure.of(
          "-B needs binary entries, and text lacks some of their fields. Use -v json.");
    }
    if (item.log().isNode() && dialect.logsAreLogds) {
      out.put(logdHeader(entry, item.log().name())).put(entry.payload());
    } else {
      out.put(entry.toBytes());
    }
  }

  /** A log of --log has no id, and passes for main. */
  private static byte[] logdHeader(BinaryEntry entry, String log) {
    return ByteBuffer.wrap(Arrays.copyOf(entry.toBytes(), PacketLayout.V4_HEADER_SIZE))
        .order(ByteOrder.nativeOrder())
        .putShort(EntryLayout.HEADER_SIZE_OFFSET, (short) PacketLayout.V4_HEADER_SIZE)
        .putInt(PacketLayout.LOG_ID_OFFSET, Math.max(LogIds.MAIN, LogIds.of(log)))
        .putInt(PacketLayout.UID_OFFSET, entry.uid().orElse(NO_UID))
        .array();
  }
}
