package org.alogfs.internal.services;

import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.lifecycle.Lifecycle;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;
import org.alogfs.internal.status.ErrorReport;

/** What every part of a server is given when it starts. */
public record ServerContext(
    ServerOptions options, Handover handover, Lifecycle lifecycle, ErrorReport errors) {
  public SharedState state() {
    return handover.state();
  }

  /** Adds a step to run when the server ends. The steps run in the reverse order of adding. */
  public void atEnd(Runnable step) {
    lifecycle.atEnd(step);
  }

  /**
   * Ends the server for a client, which is told "success" before that is done. So the request is
   * first noted in the shared state: if this JVM dies now, the next one ends the server.
   */
  public void requestStop() {
    state().fields(Layout.HEADER).publish(Layout.Header.STOPPING, 1);
    lifecycle.end();
  }

  public boolean wasAskedToStop() {
    return state().fields(Layout.HEADER).get(Layout.Header.STOPPING) != 0;
  }
}
