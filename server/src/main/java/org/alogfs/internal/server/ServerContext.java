package org.alogfs.internal.server;

import java.io.IOException;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;

/** What every part of a server starts from, and what one JVM of it leaves to the next. */
record ServerContext(
    SharedState state,
    SavedValues findings,
    CreatedFiles createdFiles,
    ErrorReport errors,
    Lifecycle lifecycle) {
  static ServerContext open(Lifecycle lifecycle) throws IOException {
    SharedState state =
        Supervisor.exists()
            ? SharedState.of(Supervisor.keep("state", () -> Mapping.memoryFile("alogfs-state")))
            : SharedState.unshared();
    SavedValues findings = new SavedValues(state);
    CreatedFiles createdFiles = new CreatedFiles(findings);
    lifecycle.teardown.add(createdFiles::remove);
    ErrorReport errors = new ErrorReport(state);
    Thread.setDefaultUncaughtExceptionHandler((thread, cause) -> errors.fault(cause));
    if (Supervisor.isRestart()) {
      errors.note("the server's Java " + Supervisor.lastDeath() + ", and was replaced");
    }
    return new ServerContext(state, findings, createdFiles, errors, lifecycle);
  }

  void atEnd(Runnable step) {
    lifecycle.teardown.add(step);
  }

  /** The wish outlives this JVM, since whoever asked is told that it is granted. */
  void stop() {
    state.fields(Layout.HEADER).publish(Layout.Header.STOPPING, 1);
    lifecycle.end();
  }

  boolean isStopping() {
    return state.fields(Layout.HEADER).get(Layout.Header.STOPPING) != 0;
  }
}
