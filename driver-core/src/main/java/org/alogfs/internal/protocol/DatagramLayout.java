package org.alogfs.internal.protocol;

import org.alogfs.driver.EntryLayout;

/**
 * An entry as it is sent to logdw, in Android's form or in our own.
 *
 * <pre>
 * Android's:  | u8 log id | u16 tid | u32 sec | u32 nsec | payload
 * Ours:       | OUR_MARK | u8 log id | u16 0 | u32 tid | u32 sec | u32 nsec | payload
 * </pre>
 */
public final class DatagramLayout {
  public static final int ANDROID_HEADER_SIZE = 11;

  /** logd cuts a payload to this, which is eight bytes less than a node takes. */
  public static final int ANDROID_MAX_PAYLOAD = 4068;

  /** It is no log's id, so a real logd drops the datagram. */
  public static final byte OUR_MARK = (byte) 0xAF;

  public static final int OUR_HEADER_SIZE = 16;
  public static final int MAX_SIZE = OUR_HEADER_SIZE + EntryLayout.MAX_PAYLOAD;

  private DatagramLayout() {}
}
