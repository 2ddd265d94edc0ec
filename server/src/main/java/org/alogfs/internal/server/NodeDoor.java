package org.alogfs.internal.server;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.file.Path;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.mount.CachedSizes;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountEntry;

/**
 * The mount, and the thread that serves it.
 *
 * <p>The server never opens a file in its own mount. If it were killed during such a call, the call
 * would wait for an answer that cannot come, and the process could never exit.
 */
final class NodeDoor {
  private final Engine engine;
  private final int connection;
  private final Life life;
  private volatile boolean unmounted;

  private NodeDoor(Engine engine, int connection, Life life) {
    this.engine = engine;
    this.connection = connection;
    this.life = life;
  }

  static void open(Path point, ServerOptions options, Device device, Services services, Life life) {
    Engine engine = options.engine().create(device, services.loop);
    boolean wantsSharing = options.mode() != null || options.group() != null;
    NodeDoor door = new NodeDoor(engine, FuseMount.mount(point, wantsSharing), life);
    MountEntry mount = MountEntry.at(point);
    life.teardown.add(engine::endBlockedReads);
    services.report.addMount(device, mount == null ? 0 : mount.id());
    if (mount != null) {
      device.setDriftListener(new CachedSizes(mount, services.troubles::report));
      life.teardown.add(() -> door.detach(mount));
    }
    Life.inBackground("alogfs-engine", door::serve);
  }

  private void serve() {
    try {
      engine.serve(connection, life::started);
      unmounted = true;
      life.end();
    } catch (RuntimeException | Error e) {
      // Or unmounting could wait for an answer from us.
      LIBC.close(connection);
      life.fail(e);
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
