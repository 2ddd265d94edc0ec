package org.alogfs.driver;

/**
 * An entry as a reader gets it, in native byte order.
 *
 * <pre>
 * 0     2          4     8     12    16     20       24
 * +-----+----------+-----+-----+-----+------+--------+---------
 * | len | hdr_size | pid | tid | sec | nsec | (euid) | payload
 * +-----+----------+-----+-----+-----+------+--------+---------
 * </pre>
 *
 * A version 1 header has zero for hdr_size and no euid.
 */
public final class EntryLayout {
  /** u16: the length of the payload. */
  public static final int LENGTH_OFFSET = 0;

  /** u16: zero in version 1, else the size of the header. */
  public static final int HEADER_SIZE_OFFSET = LENGTH_OFFSET + Short.BYTES;

  public static final int PID_OFFSET = HEADER_SIZE_OFFSET + Short.BYTES;
  public static final int TID_OFFSET = PID_OFFSET + Integer.BYTES;
  public static final int SECONDS_OFFSET = TID_OFFSET + Integer.BYTES;
  public static final int NANOS_OFFSET = SECONDS_OFFSET + Integer.BYTES;
  public static final int EUID_OFFSET = NANOS_OFFSET + Integer.BYTES;

  public static final int V1_HEADER_SIZE = EUID_OFFSET;
  public static final int V2_HEADER_SIZE = EUID_OFFSET + Integer.BYTES;

  /** A longer write is cut to this. */
  public static final int MAX_PAYLOAD = 4076;

  /** A read buffer of this size holds any entry, with either header. */
  public static final int MAX_ENTRY_SIZE = V2_HEADER_SIZE + MAX_PAYLOAD;

  private EntryLayout() {}
}
