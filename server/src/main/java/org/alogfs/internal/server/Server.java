package org.alogfs.internal.server;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.UnaryOperator;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.fs.Engine;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.linux.RealtimeClock;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountEntry;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.store.LogMemory;
import org.alogfs.internal.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * A mount's life, which is its process's: it ends with a signal, 'alogfs unmount' or umount.
 *
 * <p>The server never opens a file in its own mount. If it were killed during such a call, the call
 * would wait for an answer that cannot come, and the process could never exit.
 */
public final class Server {
  private final ServerOptions options;
  private final UnaryOperator<Device> decorator;
  private final Teardown teardown = new Teardown();
  private final Map<String, Log> logs = new LinkedHashMap<>();
  private final CountDownLatch startedOrEnded = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean serving;
  private volatile boolean unmounted;
  private volatile @Nullable Throwable failure;

  public Server(ServerOptions options) {
    this(options, UnaryOperator.identity());
  }

  /** The decorator lets a test put faults between the engine and the device. */
  public Server(ServerOptions options, UnaryOperator<Device> decorator) {
    this.options = options;
    this.decorator = decorator;
  }

  /** Mounts, runs ready once the nodes answer, and returns when all has been cleaned up. */
  public void serve(Runnable ready) throws InterruptedException {
    Runtime.getRuntime().addShutdownHook(new Thread(this::endOnSignal, "alogfs-signal"));
    try {
      synchronized (teardown) {
        start();
      }
      startedOrEnded.await();
      if (ended.getCount() > 0) {
        serving = true;
        ready.run();
      }
      ended.await();
    } finally {
      teardown.run();
      serving = false;
    }
    Throwable cause = failure;
    if (cause != null) {
      throw cause instanceof UserError known ? known : new IllegalStateException(cause);
    }
  }

  /** Returns the logs by name, once the server is ready. */
  public Map<String, Log> logs() {
    return logs;
  }

  /** Adds a step to run first when the server ends. */
  public void beforeEnd(Runnable step) {
    teardown.add(step);
  }

  /** Being told to end is how a server succeeds; the JVM would exit with 143. */
  private void endOnSignal() {
    boolean wasServing = serving;
    teardown.run();
    if (wasServing) {
      Runtime.getRuntime().halt(0);
    }
  }

  private void start() {
    try (MountPoint point = MountPoint.claim(options.directory())) {
      teardown.add(point::removeWhatWasCreated);
      Attributes access = access();
      createLogs(point.path(), access);
      Device device = new Device(logs, access, options.engine().label(), ended::countDown);
      Engine engine = options.engine().create(decorator.apply(device));
      Path pidFile = options.pidFile();
      if (pidFile != null) {
        refuseInside(point.path(), pidFile);
        teardown.add(new PidFile(pidFile.toAbsolutePath())::remove);
      }

      boolean wantsSharing = options.mode() != null || options.group() != null;
      int connection = FuseMount.mount(point.path(), wantsSharing);
      MountEntry mount = MountEntry.at(point.path());
      teardown.add(engine::endBlockedReads);
      if (mount != null) {
        device.mountedAs(mount.id());
        teardown.add(() -> detach(mount));
      }
      Thread thread = new Thread(() -> runEngine(engine, connection), "alogfs-engine");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private void runEngine(Engine engine, int connection) {
    try {
      engine.serve(connection, startedOrEnded::countDown);
      unmounted = true;
    } catch (RuntimeException | Error e) {
      failure = e;
      // Or unmounting could wait for an answer from us.
      LIBC.close(connection);
    } finally {
      if (failure == null && startedOrEnded.getCount() > 0) {
        failure = new UserError("the mount was removed before it was ready. Mount again.");
      }
      ended.countDown();
      startedOrEnded.countDown();
    }
  }

  private void detach(MountEntry ours) {
    // Once unmounted, its numbers may be someone else's.
    Path point = unmounted ? null : ours.uncoveredPath();
    if (point != null) {
      FuseMount.detach(point);
    }
  }

  private void createLogs(Path point, Attributes access) {
    Map<String, LogMemory> rings = new LinkedHashMap<>();
    Path directory = options.store();
    if (directory == null) {
      options
          .sizes()
          .forEach((name, size) -> rings.put(name, LogMemory.create(name, options.abi(), size)));
    } else {
      refuseInside(point, directory);
      Store store = new Store(directory.toAbsolutePath());
      rings.putAll(store.open(options.abi(), options.sizes(), options.salvage()));
      teardown.add(store::sync);
    }
    Logs all = new Logs(new RealtimeClock()::epochNanos, true);
    rings.forEach(
        (name, memory) ->
            logs.put(name, all.add(name, memory.ring(), memory.space(), new Access(access))));
    all.startSequenceFromClock();
  }

  private static void refuseInside(Path point, Path file) {
    if (MountPoint.resolve(file).startsWith(point)) {
      throw new UserError("the mount at %s would hide %s. Put that elsewhere.", point, file);
    }
  }

  private Attributes access() {
    Integer group = options.group();
    // The kernel lets nobody write to a file whose group it cannot name.
    if (group != null && !ProcThread.isMappedGroup(group)) {
      throw new UserError(
          "group %s does not exist in this user namespace. Drop --group, or run as root.",
          Integer.toUnsignedString(group));
    }
    // ABI 2 filters entries by uid, so it can let everyone read.
    int defaultMode = options.abi() == Abi.V1 ? 0662 : 0666;
    return new Attributes(
        Objects.requireNonNullElse(options.mode(), defaultMode),
        LIBC.geteuid(),
        Objects.requireNonNullElse(options.group(), LIBC.getegid()),
        System.currentTimeMillis() / 1000);
  }
}
