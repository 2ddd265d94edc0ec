package org.alogfs.internal.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.protocol.Notice;
import org.jspecify.annotations.Nullable;

/**
 * Starts a device, or takes it over from a dead JVM, in the same steps: where the first JVM makes
 * something, a later one is handed it. It ends with a signal, 'alogfs unmount' or umount.
 */
public final class Server {
  private final ServerOptions options;
  private final UnaryOperator<Device> decorator;
  private final Lifecycle lifecycle = new Lifecycle();

  public Server(ServerOptions options) {
    this(options, UnaryOperator.identity());
  }

  /** The decorator lets a test put faults between the engine and the device. */
  public Server(ServerOptions options, UnaryOperator<Device> decorator) {
    this.options = options;
    this.decorator = decorator;
  }

  /**
   * Opens the doors, runs ready once they answer, and returns when all has been cleaned up. Setup
   * is what a command adds before any entry comes; it runs in every JVM, with the logs locked.
   */
  public void serve(Consumer<Parts> setup, Runnable ready) throws InterruptedException {
    lifecycle.live(() -> start(setup), ready);
  }

  private void start(Consumer<Parts> setup) {
    Attributes attributes = options.attributes();
    Path directory = options.directory();
    boolean mounts = directory != null && !Supervisor.isRestart();
    if (directory != null && mounts) {
      options.refuseWhatTheMountWouldHide(MountPoint.resolve(directory));
    }
    try {
      ServerContext context = ServerContext.open(lifecycle);
      Path socketPath = options.sockets();
      SocketDoor sockets = socketPath == null ? null : new SocketDoor(socketPath, options, context);
      try (MountPoint point = directory != null && mounts ? MountPoint.claim(directory) : null) {
        if (point != null) {
          point.created().forEach(context.createdFiles()::add);
        }
        LogSet set = LogSet.open(options, attributes, context);
        set.logs().lock.lock();
        try {
          Services services =
              new Services(options, set, context, sockets == null ? null : sockets.path());
          furnish(new Parts(set, services, context), context, setup);
          openDoors(set, services, context, sockets, point);
        } finally {
          set.logs().lock.unlock();
        }
      }
      if (context.isStopping()) {
        lifecycle.end();
      }
    } catch (IOException e) {
      throw new UserError(
          "cannot start: %s. Raise the limits that 'ulimit -a' shows.", UserError.reason(e));
    }
  }

  private void furnish(Parts parts, ServerContext context, Consumer<Parts> setup) {
    Path pidFile = options.pidFile();
    if (pidFile != null) {
      context.atEnd(
          new PidFile(Path.of(context.findings().once("pid file", pidFile::toAbsolutePath)))
              ::remove);
    }
    Path area = options.logd().propertyArea();
    if (area != null) {
      parts.showProperties("property-area", area.toAbsolutePath());
    }
    setup.accept(parts);
  }

  private void openDoors(
      LogSet set,
      Services services,
      ServerContext context,
      @Nullable SocketDoor sockets,
      @Nullable MountPoint point)
      throws IOException {
    if (sockets != null) {
      sockets.open(set, services, options.logd().kernelLog());
    }
    if (options.directory() == null) {
      lifecycle.started(true);
    } else {
      Device device =
          decorator.apply(new Device(set.logs(), set.nodes(), options.attributes(), services));
      NodeDoor.open(point, options, device, services, context);
    }
    // Only now: the nodes' modes are back, and an unanswered write has been settled by its log's
    // count.
    set.logs().catchUp();
    context.atEnd(() -> services.notice.clear(Notice.LIVE | Notice.SENDING_IS_WRITING));
    lifecycle.inBackground("alogfs-loop", services.loop);
  }
}
