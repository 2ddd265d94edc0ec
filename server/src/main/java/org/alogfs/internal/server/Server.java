package org.alogfs.internal.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.MountPoint;
import org.jspecify.annotations.Nullable;

/** A device's life, which is its process's: it ends with a signal, 'alogfs unmount' or umount. */
public final class Server {
  /** What a command adds to the server before any entry comes. It runs with the logs locked. */
  @FunctionalInterface
  public interface Setup {
    void run(Parts parts);
  }

  private final ServerOptions options;
  private final UnaryOperator<Device> decorator;
  private final Life life = new Life();
  private final Teardown teardown = life.teardown;

  public Server(ServerOptions options) {
    this(options, UnaryOperator.identity());
  }

  /** The decorator lets a test put faults between the engine and the device. */
  public Server(ServerOptions options, UnaryOperator<Device> decorator) {
    this.options = options;
    this.decorator = decorator;
  }

  /** Opens the doors, runs ready once they answer, and returns when all has been cleaned up. */
  public void serve(Setup setup, Runnable ready) throws InterruptedException {
    life.live(() -> start(setup), ready);
  }

  private void start(Setup setup) {
    Attributes attributes = options.attributes();
    Path directory = options.directory();
    if (directory != null) {
      options.refuseWhatTheMountWouldHide(MountPoint.resolve(directory));
    }
    Path socketPath = options.sockets();
    SocketDoor sockets =
        socketPath == null ? null : new SocketDoor(socketPath, attributes, teardown);
    try (MountPoint point = directory == null ? null : MountPoint.claim(directory)) {
      if (point != null) {
        teardown.add(point::removeWhatWasCreated);
      }
      LogSet set = LogSet.open(options, attributes, teardown);
      set.logs().lock.lock();
      try {
        Services services =
            new Services(
                options, set, new Troubles(), sockets == null ? null : sockets.path(), life::end);
        openDoors(set, services, sockets, setup);
        if (point == null) {
          life.started();
        } else {
          Device device =
              decorator.apply(new Device(set.logs(), set.nodes(), attributes, services));
          NodeDoor.open(point.path(), options, device, services, life);
        }
        teardown.add(() -> services.notice.clear(Notice.LIVE | Notice.SENDING_IS_WRITING));
        Life.inBackground("alogfs-loop", services.loop);
      } finally {
        set.logs().lock.unlock();
      }
    } catch (IOException e) {
      throw new UserError(
          "cannot start: %s. Raise the limits that 'ulimit -a' shows.", UserError.reason(e));
    }
  }

  private void openDoors(LogSet set, Services services, @Nullable SocketDoor sockets, Setup setup)
      throws IOException {
    Path pidFile = options.pidFile();
    if (pidFile != null) {
      teardown.add(new PidFile(pidFile.toAbsolutePath())::remove);
    }
    Parts parts = new Parts(set, services, teardown);
    Path area = options.logd().propertyArea();
    if (area != null) {
      parts.showProperties(area.toAbsolutePath());
    }
    setup.run(parts);
    if (sockets != null) {
      teardown.add(sockets.open(set, services, options.logd().kernelLog()));
    }
  }
}
