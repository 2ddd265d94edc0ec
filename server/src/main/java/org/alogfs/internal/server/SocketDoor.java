package org.alogfs.internal.server;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.Path;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.KernelLog;
import org.alogfs.internal.logd.Logd;
import org.alogfs.internal.properties.PropertyArea;
import org.jspecify.annotations.Nullable;

/** logd's sockets. They are bound first of all, so that a directory in use costs nothing else. */
final class SocketDoor {
  private final SocketDirectory directory;
  private final Logd.Sockets sockets;

  SocketDoor(Path given, Attributes nodes, Teardown teardown) {
    directory = new SocketDirectory(given);
    teardown.add(directory::remove);
    sockets = directory.bind(nodes);
  }

  Path path() {
    return directory.path();
  }

  /** Returns the step that stores the last datagrams, and takes no more. */
  Runnable open(LogSet set, Services services, @Nullable Path kernelLog) throws IOException {
    Logs logs = set.logs();
    Logd logd =
        new Logd(
            sockets,
            logs,
            services.loop,
            services.privileges,
            services.settings,
            services.commands);
    directory.publish(Device.PROPERTIES_FILE, PropertyArea.BYTES, services.properties::copyTo);
    directory.publish(Device.NOTICE_FILE, Notice.BYTES, services.notice::copyTo);
    services.report.addSockets(logd, path());
    if (kernelLog != null) {
      boolean isDevice = Linux.typeOf(kernelLog) == Linux.S_IFCHR;
      new KernelLog(openKernelLog(kernelLog), isDevice, logs, set.ids(), services.troubles::report)
          .start(services.loop);
    }
    return () -> logs.runLocked(logd::endIntake);
  }

  /** Held open for writing too, a FIFO does not end when its writers come and go. */
  private static int openKernelLog(Path file) {
    int type = Linux.typeOf(file);
    int flags = Linux.O_NONBLOCK | Linux.O_CLOEXEC;
    int fd = type == Linux.S_IFIFO ? LIBC.open(file.toString(), Linux.O_RDWR | flags, 0) : -1;
    fd = fd < 0 ? LIBC.open(file.toString(), Linux.O_RDONLY | flags, 0) : fd;
    if (fd < 0 || type == Linux.S_IFDIR) {
      throw new UserError(
          "cannot read the kernel log %s: %s. Name /dev/kmsg, which may take root, or a FIFO or a"
              + " file.",
          file, fd < 0 ? Linux.describe(Linux.errno()) : "Is a directory");
    }
    return fd;
  }
}
