package org.alogfs.internal.logcat.filter;

import org.alogfs.internal.entry.Stamp;

/** The TIME of -t, -T or --until. Give it a log's times in the order in which they are read. */
interface TimeLimit {
  boolean canJudge(Stamp stamp);

  /** Returns a number below zero for a time before the limit, and above zero for one after it. */
  int compare(Stamp stamp);
}
