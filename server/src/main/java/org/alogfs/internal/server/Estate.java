package org.alogfs.internal.server;

import java.io.IOException;
import org.alogfs.internal.linux.Mapping;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;

/** What every part of a server starts from, and what one JVM of it leaves to the next. */
record Estate(SharedState state, Findings findings, Litter litter, Troubles troubles, Life life) {
  static Estate open(Life life) throws IOException {
    SharedState state =
        Supervisor.exists()
            ? SharedState.of(Supervisor.keep("state", () -> Mapping.memoryFile("alogfs-state")))
            : SharedState.unshared();
    Findings findings = new Findings(state);
    Litter litter = new Litter(findings);
    life.teardown.add(litter::remove);
    Troubles troubles = new Troubles(state);
    Thread.setDefaultUncaughtExceptionHandler((thread, cause) -> troubles.fault(cause));
    if (Supervisor.isRestart()) {
      troubles.note("the server's Java " + Supervisor.lastDeath() + ", and was replaced");
    }
    return new Estate(state, findings, litter, troubles, life);
  }

  void atEnd(Runnable step) {
    life.teardown.add(step);
  }

  /** The wish outlives this JVM, since whoever asked is told that it is granted. */
  void stop() {
    state.fields(Layout.HEADER).publish(Layout.Header.STOPPING, 1);
    life.end();
  }

  boolean isStopping() {
    return state.fields(Layout.HEADER).get(Layout.Header.STOPPING) != 0;
  }
}
