package org.alogfs.internal.logcat.source;

import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.process.SavedProcesses;
import org.alogfs.internal.logcat.report.Warning;
import org.jspecify.annotations.Nullable;

/** What the files of --input share. */
final class SavedInputs {
  final Options options;
  final Inputs bytes;

  /** Runs before each read, which on a pipe may wait, and before each remark. */
  final Runnable flush;

  /** Null where nothing needs the names of processes. */
  final @Nullable SavedProcesses processes;

  private boolean failed;

  SavedInputs(Options options, Inputs bytes, Runnable flush) {
    this.bytes = bytes;
    this.options = options;
    this.flush = flush;
    processes =
        options.process != null || options.format.showsProcess() ? new SavedProcesses() : null;
  }

  void warn(String remark) {
    flush.run();
    Warning.print(remark);
  }

  void fail(String problem) {
    failed = true;
    warn(problem);
  }

  boolean hasFailed() {
    return failed;
  }
}
