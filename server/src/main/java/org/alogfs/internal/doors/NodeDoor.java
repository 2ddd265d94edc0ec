package org.alogfs.internal.doors;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.handover.Supervisor;
import org.alogfs.internal.lifecycle.Lifecycle;
import org.alogfs.internal.mount.CachedSizes;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.mount.MountPointNote;
import org.alogfs.internal.services.ServerContext;
import org.alogfs.internal.services.Services;
import org.jspecify.annotations.Nullable;

/**
 * The mount, and the thread that serves it.
 *
 * <p>The server never opens a file in its own mount. If it were killed during such a call, the call
 * would wait for an answer that cannot come, and the process could never exit.
 */
public final class NodeDoor implements AutoCloseable {
  private final ServerContext context;
  private final Handover handover;
  private @Nullable MountPoint point;
  private volatile boolean unmounted;

  /** Checks the directory, and keeps other servers from mounting there until {@link #close}. */
  public NodeDoor(Path directory, ServerContext context) {
    this.context = context;
    this.handover = context.handover();
    handover.once(
        () -> {
          point = MountPoint.claim(directory);
          point.created().forEach(handover.createdFiles()::add);
        });
  }

  public void open(Device device, Services services) throws IOException {
    Engine engine = context.options().engine().create(device, services.loop, context.state());
    int connection = handover.descriptor("fuse", this::mount);
    MountEntry mount = MountEntry.withKey(handover.value("mount", this::mountKey));
    engine.connect(connection);
    context.atEnd(engine::endBlockedReads);
    services.report.addMount(device, mount == null ? 0 : mount.id());
    if (mount != null) {
      device.setDriftListener(new CachedSizes(mount, context.errors()::report));
      context.atEnd(() -> detach(mount));
    }
    context.lifecycle().inBackground("alogfs-engine", () -> serve(engine, connection));
  }

  @Override
  public void close() {
    if (point != null) {
      point.close();
    }
  }

  private Path path() {
    return Objects.requireNonNull(point).path();
  }

  private int mount() {
    noteOtherFiles();
    int connection = FuseMount.mount(path(), context.options().wantsSharing());
    Supervisor.unmountIfAbandoned(path());
    return connection;
  }

  /** The socket directory leads to the pid file in its turn. */
  private void noteOtherFiles() {
    Path sockets = context.options().sockets();
    Path other = sockets != null ? sockets : context.options().pidFile();
    MountPointNote.erase(path());
    if (other != null) {
      MountPointNote.write(path(), other.toAbsolutePath());
    }
  }

  private String mountKey() {
    MountEntry mount = MountEntry.at(path());
    return mount == null ? "" : mount.key();
  }

  private void serve(Engine engine, int connection) {
    Lifecycle lifecycle = context.lifecycle();
    try {
      engine.serve(() -> lifecycle.started(engine.canBeTakenOver()));
      unmounted = true;
      lifecycle.end();
    } catch (RuntimeException | Error e) {
      // While it is open, unmounting could wait for an answer that we no longer give.
      LIBC.close(connection);
      lifecycle.fail(e);
    }
  }

  private void detach(MountEntry ours) {
    // Once unmounted, its id and device number may be those of someone else's mount.
    Path place = unmounted ? null : ours.uncoveredPath();
    if (place != null) {
      FuseMount.detach(place);
    }
    Path uncovered = place != null ? place : Path.of(ours.point());
    if (MountEntry.at(uncovered) == null) {
      MountPointNote.erase(uncovered);
    }
  }
}
