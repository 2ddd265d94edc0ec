package org.alogfs.internal.adb.transport;

/** What a peer may take. docs/adb.md states each of these. */
final class Limits {
  // Before it is accepted.
  static final int WAITING_PEERS = 128;
  static final int HANDSHAKE_SECONDS = 10;
  static final int HANDSHAKE_DATA_BYTES = 4096;
  static final int SIGNATURES = 32;
  static final int REFUSED_SECONDS = 300;

  // Afterwards.
  static final int ACCEPTED_PEERS = 64;
  static final int STREAMS_PER_PEER = 128;
  static final int STREAMS = 512;
  static final int DATA_BYTES = 128 << 10;
  static final int MESSAGE_SECONDS = 30;
  static final int UNREAD_INPUT_BYTES = 4 * DATA_BYTES;

  private Limits() {}
}
