package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * An entry of a log.
 *
 * @param logNumber -1 if it was read from one node, which does not say which log it is
 * @param uid -1 if it was read from a node under ABI 1
 * @param payload a char for each byte
 */
public record Entry(int pid, int tid, Instant time, int logNumber, int uid, String payload) {
  /** Reads entries that have logdr's headers. */
  public static List<Entry> parse(byte[] bytes) {
    List<Entry> entries = new ArrayList<>();
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    while (in.hasRemaining()) {
      int start = in.position();
      int length = in.getShort();
      int payloadStart = start + in.getShort();
      int pid = in.getInt();
      int tid = in.getInt();
      Instant time = Instant.ofEpochSecond(in.getInt(), in.getInt());
      String payload = new String(bytes, payloadStart, length, ISO_8859_1);
      entries.add(new Entry(pid, tid, time, in.getInt(), in.getInt(), payload));
      in.position(payloadStart + length);
    }
    return entries;
  }

  static List<Entry> parse(Result dump) {
    dump.succeeded();
    return parse(dump.outBytes());
  }

  Entry in(LogId log) {
    return new Entry(pid, tid, time, log.number(), uid, payload);
  }

  public LogId log() {
    return LogId.values()[logNumber];
  }

  public Priority priority() {
    return Priority.values()[payload.charAt(0)];
  }

  public String tag() {
    return decoded(payload.substring(1, payload.indexOf('\0', 1)));
  }

  public String message() {
    int end = payload.length() - (payload.endsWith("\0") ? 1 : 0);
    return decoded(payload.substring(payload.indexOf('\0', 1) + 1, end));
  }

  /** Returns the number that starts an entry of a binary log. */
  public int eventTag() {
    return ByteBuffer.wrap(payload.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN).getInt();
  }

  private static String decoded(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }
}
