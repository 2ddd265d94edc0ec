package org.alogfs.internal.client;

import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;

/**
 * What to ask of logdr.
 *
 * @param tail how many of the latest entries to start with; 0 for all
 * @param wrapSeconds how long the server may hold back a dump of what is not before the start,
 *     until a log begins to discard; 0 for no wait, and no start
 * @param spills whether our server is to keep new entries for us that their log no longer has
 */
public record LogdRequest(
    boolean dump,
    List<Integer> logIds,
    int tail,
    long startNanos,
    int wrapSeconds,
    boolean spills) {
  /** Returns the first request. A real logd ignores alogfs=1. */
  String text() {
    StringBuilder text = start();
    if (wrapSeconds > 0) {
      // logd gives what is later than the start, and takes zero for none.
      Duration before = Duration.ofNanos(Math.max(1, startNanos - 1));
      String nanos = String.valueOf(before.getNano());
      text.append(" timeout=").append(wrapSeconds);
      text.append(" start=").append(before.getSeconds());
      text.append('.').append("0".repeat(9 - nanos.length())).append(nanos);
    } else if (tail > 0) {
      text.append(" tail=").append(tail);
    }
    return text.toString();
  }

  String textToResume(long sequence) {
    return start().append(" after=").append(sequence).toString();
  }

  private StringBuilder start() {
    StringJoiner ids = new StringJoiner(",", " lids=", spills ? " alogfs=1 spill=1" : " alogfs=1");
    for (int id : logIds) {
      ids.add(String.valueOf(id));
    }
    return new StringBuilder(dump ? "dumpAndClose" : "stream").append(ids);
  }
}
