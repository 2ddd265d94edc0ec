package org.alogfs.internal.mount;

import org.alogfs.internal.direct.DirectEngine;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.jnrfuse.JnrFuseEngine;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.shared.SharedState;

/** The engines, by the names that --engine takes. */
public enum EngineKind {
  DIRECT("direct"),
  JNR_FUSE("jnr-fuse");

  private final String label;

  EngineKind(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public Engine create(Device device, Loop loop, SharedState state) {
    return this == DIRECT ? new DirectEngine(device, loop, state) : new JnrFuseEngine(device);
  }
}
