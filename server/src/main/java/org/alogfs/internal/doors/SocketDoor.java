package org.alogfs.internal.doors;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.handover.PublishedFile;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.KernelLog;
import org.alogfs.internal.logd.Logd;
import org.alogfs.internal.logd.PropertyService;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.services.LogSet;
import org.alogfs.internal.services.ServerContext;
import org.alogfs.internal.services.Services;

/** logd's sockets, property_service, and the kernel's log, which is read through them. */
public final class SocketDoor {
  private final ServerContext context;
  private final Handover handover;
  private final Path path;
  private final Logd.Sockets sockets;

  /** -1 if that name was taken. */
  private final int propertySocket;

  /** Binds the sockets. That comes before all else, so that a directory in use costs nothing. */
  public SocketDoor(Path given, ServerContext context) throws IOException {
    this.context = context;
    this.handover = context.handover();
    Attributes nodes = context.options().attributes();
    path = Path.of(handover.value("socket directory", () -> MountPoint.resolve(given)));
    SocketDirectory directory = new SocketDirectory(path, handover.createdFiles());
    Map<String, Integer> fds =
        handover.descriptors(
            "socket", () -> directory.bind(nodes, context.options().sendersMode()));
    int queueLength = Integer.parseInt(handover.value("queue length", WriteSocket::queueLength));
    handover.once(() -> WriteSocket.warnIfShort(queueLength));
    sockets =
        new Logd.Sockets(
            fds.getOrDefault(FileNames.WRITE_SOCKET, -1),
            fds.getOrDefault(FileNames.READ_SOCKET, -1),
            fds.getOrDefault(FileNames.CONTROL_SOCKET, -1),
            queueLength,
            nodes);
    propertySocket = fds.getOrDefault(FileNames.PROPERTY_SOCKET, -1);
  }

  public Path path() {
    return path;
  }

  public void open(Services services) throws IOException {
    Logs logs = services.logSet.logs();
    Logd logd =
        new Logd(
            sockets,
            logs,
            services.loop,
            services.privileges,
            services.settings,
            services.commands,
            context.state());
    context.atEnd(() -> logs.runLocked(logd::endIntake));
    Properties properties = services.properties;
    if (propertySocket >= 0) {
      logd.serveProperties(
          propertySocket, new PropertyService(logs, services.privileges, properties));
      properties.announceService();
      services.notice.set(Notice.SERVES_PROPERTIES);
    }
    properties.keepUpToDate(
        publish(FileNames.PROPERTIES, properties.areaSize(), properties.used()));
    services.notice.keepUpToDate(publish(FileNames.NOTICE, Notice.SIZE, services.notice.bytes()));
    services.report.addSockets(logd, path);
    Path kernelLog = context.options().logd().kernelLog();
    if (kernelLog != null) {
      readKernelLog(kernelLog, services);
    }
  }

  private ByteBuffer publish(String name, int size, ByteBuffer content) {
    Path file = path.resolve(name);
    ByteBuffer mapping = new PublishedFile(file, size, content).map(handover, name);
    handover.once(() -> handover.createdFiles().addWhileOurs(file));
    return mapping;
  }

  private void readKernelLog(Path file, Services services) throws IOException {
    LogSet set = services.logSet;
    int fd = handover.descriptor("kernel-log", () -> openKernelLog(file));
    boolean isDevice =
        Boolean.parseBoolean(
            handover.value("kernel log is a device", () -> Linux.typeOf(file) == Linux.S_IFCHR));
    Log kernel = Objects.requireNonNull(set.ids().kernel());
    long storedUntil =
        Long.parseLong(
            handover.value(
                "kernel log stored until", () -> isDevice ? KernelLog.storedUntil(kernel) : 0));
    new KernelLog(fd, isDevice, storedUntil, set.logs(), set.ids(), context.errors()::report)
        .start(services.loop);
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
