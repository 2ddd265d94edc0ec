package org.alogfs.internal.direct;

import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.Loop;
import org.jspecify.annotations.Nullable;

/** Serves /dev/fuse itself, on one thread, with no libfuse. */
public final class DirectEngine implements Engine {
  private final Device device;
  private final Loop loop;
  private volatile @Nullable Session session;

  public DirectEngine(Device device, Loop loop) {
    this.loop = loop;
    this.device = device;
  }

  @Override
  public void serve(int connection, Runnable ready) {
    Session started = new Session(device, new DevFuse(connection), loop);
    session = started;
    device.logs().runLocked(() -> loop.setAfterTurn(started::wakeWaiters));
    started.run(ready);
  }

  @Override
  public void endBlockedReads() {
    Session started = session;
    if (started != null) {
      started.endBlockedReads();
    }
  }
}
