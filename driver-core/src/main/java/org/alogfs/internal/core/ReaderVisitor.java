package org.alogfs.internal.core;

import org.alogfs.driver.ReaderStatistics;

/** Hears of a log's readers, from either door. */
@FunctionalInterface
public interface ReaderVisitor {
  void visit(int pid, int uid, ReaderStatistics counts);
}
