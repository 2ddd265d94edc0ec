package org.alogfs.internal.server;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.file.Path;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.mount.CachedSizes;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;
import org.jspecify.annotations.Nullable;

/**
 * The mount, and the thread that serves it.
 *
 * <p>The server never opens a file in its own mount. If it were killed during such a call, the call
 * would wait for an answer that cannot come, and the process could never exit.
 */
final class NodeDoor {
  private static final String CONNECTION = "fuse";

  private final Engine engine;
  private final int connection;
  private final Lifecycle lifecycle;
  private volatile boolean unmounted;

  private NodeDoor(Engine engine, int connection, Lifecycle lifecycle) {
    this.engine = engine;
    this.connection = connection;
    this.lifecycle = lifecycle;
  }

  /** The point is null for a JVM that takes the mount over. */
  static void open(
      @Nullable MountPoint point,
      ServerOptions options,
      Device device,
      Services services,
      ServerContext context) {
    Lifecycle lifecycle = context.lifecycle();
    Engine engine = options.engine().create(device, services.loop, context.state());
    int connection =
        point == null
            ? Supervisor.kept(CONNECTION)
            : mount(point.path(), options, context.findings());
    NodeDoor door = new NodeDoor(engine, connection, lifecycle);
    MountEntry mount = MountEntry.withKey(context.findings().named(CONNECTION).get(0));
    engine.connect(connection);
    lifecycle.teardown.add(engine::endBlockedReads);
    services.report.addMount(device, mount == null ? 0 : mount.id());
    if (mount != null) {
      device.setDriftListener(new CachedSizes(mount, services.errors::report));
      lifecycle.teardown.add(() -> door.detach(mount));
    }
    lifecycle.inBackground("alogfs-engine", door::serve);
  }

  private static int mount(Path point, ServerOptions options, SavedValues findings) {
    int connection = FuseMount.mount(point, options.wantsSharing());
    MountEntry mount = MountEntry.at(point);
    findings.add(CONNECTION, mount == null ? "" : mount.key());
    Supervisor.hand(CONNECTION, connection);
    Supervisor.tell("unmount " + point);
    return connection;
  }

  private void serve() {
    try {
      engine.serve(() -> lifecycle.started(engine.canBeTakenOver()));
      unmounted = true;
      lifecycle.end();
    } catch (RuntimeException | Error e) {
      // Or unmounting could wait for an answer from us.
      LIBC.close(connection);
      lifecycle.fail(e);
    }
  }

  private void detach(MountEntry ours) {
    // Once unmounted, its numbers may be someone else's.
    Path point = unmounted ? null : ours.uncoveredPath();
    if (point != null) {
      FuseMount.detach(point);
    }
  }
}
