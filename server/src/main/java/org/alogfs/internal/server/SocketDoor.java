package org.alogfs.internal.server;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.KernelLog;
import org.alogfs.internal.logd.Logd;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.protocol.PropertyArea;
import org.jspecify.annotations.Nullable;

/** logd's sockets. They are bound first of all, so that a directory in use costs nothing else. */
final class SocketDoor {
  private final ServerContext context;
  private final Path path;
  private final Logd.Sockets sockets;

  SocketDoor(Path given, ServerOptions options, ServerContext context) {
    Attributes nodes = options.attributes();
    this.context = context;
    SavedValues findings = context.findings();
    if (Supervisor.isRestart()) {
      path = Path.of(findings.named("sockets").get(0));
      sockets =
          new Logd.Sockets(
              Supervisor.kept(FileNames.WRITE_SOCKET),
              Supervisor.kept(FileNames.READ_SOCKET),
              Supervisor.kept(FileNames.CONTROL_SOCKET),
              Integer.parseInt(findings.named("queue").get(0)),
              nodes);
      return;
    }
    SocketDirectory directory = new SocketDirectory(given, context.createdFiles());
    path = directory.path();
    sockets = directory.bind(nodes, options.sendersMode());
    WriteSocket.warnIfShort(sockets.queueLength());
    findings.add("sockets", path.toString());
    findings.add("queue", String.valueOf(sockets.queueLength()));
    Supervisor.hand(FileNames.WRITE_SOCKET, sockets.write());
    Supervisor.hand(FileNames.READ_SOCKET, sockets.read());
    Supervisor.hand(FileNames.CONTROL_SOCKET, sockets.control());
  }

  Path path() {
    return path;
  }

  void open(LogSet set, Services services, @Nullable Path kernelLog) throws IOException {
    Logs logs = set.logs();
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
    publish(FileNames.PROPERTIES, PropertyArea.SIZE, services.properties::copyTo);
    publish(FileNames.NOTICE, Notice.SIZE, services.notice::copyTo);
    services.report.addSockets(logd, path);
    if (kernelLog != null) {
      boolean repeats = !Supervisor.isRestart() && Linux.typeOf(kernelLog) == Linux.S_IFCHR;
      int fd = Supervisor.keep("kernel-log", () -> openKernelLog(kernelLog));
      new KernelLog(fd, repeats, logs, set.ids(), services.errors::report).start(services.loop);
    }
  }

  private void publish(String name, int size, Consumer<ByteBuffer> filler) {
    PublishedFile.publish(name, path.resolve(name), size, filler);
    context.createdFiles().addWhileOurs(path.resolve(name));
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
