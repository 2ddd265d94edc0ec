package org.alogfs.internal.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.doors.NodeDoor;
import org.alogfs.internal.doors.SocketDoor;
import org.alogfs.internal.doors.UnlistedNodes;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.lifecycle.Lifecycle;
import org.alogfs.internal.lifecycle.PidFile;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.services.LogSet;
import org.alogfs.internal.services.ServerContext;
import org.alogfs.internal.services.ServerOptions;
import org.alogfs.internal.services.Services;
import org.alogfs.internal.status.ErrorReport;
import org.jspecify.annotations.Nullable;

/**
 * Starts a device, or takes it over from a dead JVM, in the same steps: where the first JVM makes
 * something, a later one is handed it. It ends with a signal, 'alogfs unmount' or umount.
 */
public final class Server {
  private final ServerOptions options;
  private final UnaryOperator<Device> decorator;
  private final Lifecycle lifecycle = new Lifecycle();
  private @Nullable Handover handover;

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
   * is what a command adds before any entry comes; it runs with the logs locked. Both run in every
   * JVM.
   */
  public void serve(Consumer<Services> setup, Consumer<Handover> ready)
      throws InterruptedException {
    lifecycle.run(() -> start(setup), () -> ready.accept(Objects.requireNonNull(handover)));
  }

  private void start(Consumer<Services> setup) {
    Attributes attributes = options.attributes();
    try {
      ServerContext context = openContext();
      context.handover().once(options::refuseWhatTheMountWouldHide);
      Path socketDirectory = options.sockets();
      Path mountPoint = options.mountPoint();
      SocketDoor sockets =
          socketDirectory == null ? null : new SocketDoor(socketDirectory, context);
      try (NodeDoor nodes = mountPoint == null ? null : new NodeDoor(mountPoint, context)) {
        context.handover().confirmCode();
        LogSet set = LogSet.open(context, attributes);
        set.logs().lock.lock();
        try {
          Services services = new Services(context, set, sockets == null ? null : sockets.path());
          publishFiles(services, sockets);
          setup.accept(services);
          openDoors(services, sockets, nodes);
        } finally {
          set.logs().lock.unlock();
        }
      }
      if (context.wasAskedToStop()) {
        lifecycle.end();
      }
    } catch (IOException e) {
      throw new UserError(
          "cannot start: %s. Raise the limits that 'ulimit -a' shows.", UserError.reason(e));
    }
  }

  private ServerContext openContext() throws IOException {
    handover = new Handover();
    lifecycle.atEnd(handover.createdFiles()::remove);
    ErrorReport errors = new ErrorReport(handover.state());
    Thread.setDefaultUncaughtExceptionHandler((thread, cause) -> errors.fault(cause));
    return new ServerContext(options, handover, lifecycle, errors);
  }

  private void publishFiles(Services services, @Nullable SocketDoor sockets) {
    Path pidFile = options.pidFile();
    if (pidFile != null) {
      lifecycle.atEnd(
          new PidFile(pidFile, sockets == null ? null : sockets.path(), services.context.handover())
              ::remove);
    }
    Path area = options.logd().propertyArea();
    if (area != null) {
      services.publishProperties("property-area", area.toAbsolutePath());
    }
  }

  private void openDoors(Services services, @Nullable SocketDoor sockets, @Nullable NodeDoor nodes)
      throws IOException {
    LogSet set = services.logSet;
    if (sockets != null) {
      sockets.open(services);
    }
    if (nodes == null) {
      lifecycle.started(true);
    } else {
      Device device =
          new Device(set.logs(), set.nodes(), options.attributes(), new UnlistedNodes(services));
      nodes.open(decorator.apply(device), services);
    }
    // Not before the mount is open. After a JVM's death, opening it restores the nodes' modes, and
    // learns from a log's count whether an interrupted write was stored.
    set.logs().catchUp();
    lifecycle.atEnd(() -> services.notice.clear(Notice.LIVE | Notice.SENDING_IS_WRITING));
    lifecycle.inBackground("alogfs-loop", services.loop);
  }
}
