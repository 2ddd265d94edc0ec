package org.alogfs.internal.protocol;

import org.alogfs.driver.EntryLayout;

/**
 * An entry as logdr sends it. The first 20 bytes are those of {@link EntryLayout}. The last two
 * fields are our extension, which a reader gets by asking with alogfs=1.
 *
 * <pre>
 * 0     2          4     8     12    16     20       24    28       32           40
 * | len | hdr_size | pid | tid | sec | nsec | log id | uid | (lost) | (sequence) | payload
 * </pre>
 */
public final class PacketLayout {
  public static final int LOG_ID_OFFSET = EntryLayout.V1_HEADER_SIZE;
  public static final int UID_OFFSET = LOG_ID_OFFSET + Integer.BYTES;
  public static final int V4_HEADER_SIZE = UID_OFFSET + Integer.BYTES;

  public static final int LOST_OFFSET = V4_HEADER_SIZE;
  public static final int SEQUENCE_OFFSET = LOST_OFFSET + Integer.BYTES;
  public static final int EXTENDED_HEADER_SIZE = SEQUENCE_OFFSET + Long.BYTES;

  /** No version of logd sends a longer packet. */
  public static final int MAX_SIZE = 5120;

  private PacketLayout() {}
}
