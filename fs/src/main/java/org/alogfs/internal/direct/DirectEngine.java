package org.alogfs.internal.direct;

import java.util.Objects;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.shared.SharedState;
import org.jspecify.annotations.Nullable;

/** Serves /dev/fuse itself, on one thread, with no libfuse. */
public final class DirectEngine implements Engine {
  private final Device device;
  private final Loop loop;
  private final SharedState state;
  private @Nullable Session session;

  public DirectEngine(Device device, Loop loop, SharedState state) {
    this.device = device;
    this.loop = loop;
    this.state = state;
  }

  @Override
  public void connect(int connection) {
    session = new Session(device, new DevFuse(connection), loop, state);
    loop.setAfterTurn(session::wakeWaiters);
  }

  @Override
  public void serve(Runnable ready) {
    session().run(ready);
  }

  @Override
  public boolean canBeTakenOver() {
    return session().canBeTakenOver();
  }

  @Override
  public void endBlockedReads() {
    session().endBlockedReads();
  }

  private Session session() {
    return Objects.requireNonNull(session);
  }
}
