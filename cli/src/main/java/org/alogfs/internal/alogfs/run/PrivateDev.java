package org.alogfs.internal.alogfs.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.alogfs.internal.alogfs.ask.ServerClient;
import org.alogfs.internal.alogfs.echo.EntryLines;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.doors.SocketDirectory;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountPoint;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.services.Services;
import org.alogfs.internal.status.ErrorReport;
import org.jspecify.annotations.Nullable;

/**
 * Furnishes the /dev that the launcher has made for 'alogfs run', which has nothing of ours yet.
 */
public final class PrivateDev {
  public static final Path LOG = FileNames.DEFAULT_NODES;
  public static final Path SOCKETS = FileNames.DEFAULT_SOCKETS;

  /** Where the launcher shows the /dev of the process that --attach names. */
  public static final Path ATTACHED = Path.of("/dev/.attached");

  private static final Path DEV = Path.of("/dev");
  private static final Path ALOG = DEV.resolve("alog");
  private static final Path PROPERTIES = FileNames.ANDROID_PROPERTIES;
  private static final Path EVENT_TAGS = FileNames.RUN_TIME_EVENT_TAGS;

  /** Where the launcher keeps the host's /dev. */
  private static final Path HOST = DEV.resolve(".host");

  private PrivateDev() {}

  /** Adds what Android's programs look for beside the doors of a new server. */
  public static void furnish(Services server, boolean hasNodes) {
    Handover handover = server.context.handover();
    if (claim(handover, PROPERTIES, path -> KilledRun.hasLeft(path) || hasAreaOfSockets())) {
      server.publishProperties("dev-properties", PROPERTIES);
      markIfShared(PROPERTIES);
    }
    if (claim(handover, EVENT_TAGS, KilledRun::hasLeft)) {
      handover.once(() -> EVENT_TAGS.toFile().delete());
      server.tags.addListener(line -> appendEventTag(line, server.context.errors()));
    }
    handover.once(() -> handover.createdFiles().add(EntryLines.NO_WAIT_MARK));
    KernelDevices.furnish(server, hasNodes);
    if (hasNodes) {
      addAliases(server.logSet.nodes().stream().map(Log::name).toList());
    } else {
      keepSyslog();
    }
  }

  /**
   * Returns whether we may make a file here, because there was none at the start, or only what a
   * killed run has left. Where no namespace could be made this is everyone's /dev, so ours is
   * removed at the end, and only root may be able to write here.
   */
  static boolean claim(Handover handover, Path path, Predicate<Path> isLeftOver) {
    String isFree =
        handover.value(
            "free " + path,
            () ->
                Files.isWritable(DEV)
                    && (!Files.exists(path, NOFOLLOW_LINKS) || isLeftOver.test(path)));
    if (Boolean.parseBoolean(isFree) && isShared()) {
      handover.once(() -> handover.createdFiles().add(KilledRun.markOf(path)));
      handover.once(() -> handover.createdFiles().add(path));
    }
    return Boolean.parseBoolean(isFree);
  }

  /** Returns whether no namespace could be made, so that this is everyone's /dev. */
  static boolean isShared() {
    return !Files.isDirectory(HOST);
  }

  private static void markIfShared(Path file) {
    if (isShared()) {
      KilledRun.mark(file);
    }
  }

  /**
   * Returns whether Android's programs find the properties of the server in /dev/socket. Until this
   * server has opened its doors, that is a dead one.
   */
  static boolean hasAreaOfSockets() {
    Path published = SOCKETS.resolve(FileNames.PROPERTIES);
    try {
      return Files.isRegularFile(PROPERTIES, NOFOLLOW_LINKS)
          && Files.isRegularFile(published, NOFOLLOW_LINKS)
          && Files.mismatch(PROPERTIES, published) < 0;
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static void appendEventTag(String line, ErrorReport errors) {
    try {
      Files.writeString(
          EVENT_TAGS,
          line,
          ISO_8859_1,
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND,
          NOFOLLOW_LINKS);
      markIfShared(EVENT_TAGS);
    } catch (IOException e) {
      errors.report("cannot write " + EVENT_TAGS + ": " + UserError.reason(e));
    }
  }

  /**
   * Shows an existing server's doors, given either as the host knows it, and as the user has named
   * it. Returns where to read.
   */
  public static Path attach(Path directory, Path given) {
    Path source = onHost(MountPoint.resolve(directory));
    ServerClient server = new ServerClient(source);
    ServerClient.Answer answer = server.ask();
    if (answer.status() == null) {
      throw new UserError("cannot attach %s: %s", given, server.explain(answer));
    }
    KernelDevices.furnishAttached();
    try {
      Path sockets = server.isSockets() ? source : socketsOfMount(source);
      // With none of its own, the command keeps the host's logd, if there is one.
      showSockets(sockets == null ? onHost(SOCKETS) : sockets);
      if (server.isSockets()) {
        keepSyslog();
        return SOCKETS;
      }
      FuseMount.bind(source, Files.createDirectory(LOG));
      addAliases(List.of(Objects.requireNonNull(LOG.toFile().list())));
      return LOG;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static @Nullable Path socketsOfMount(Path mount) {
    Notice notice = Notice.read(mount);
    return notice == null ? null : notice.findSockets(mount, PrivateDev::onHost);
  }

  /** Returns what a file for --kernel-log is called now that /dev/kmsg may be the command's. */
  public static Path hostsKernelLog(Path given) {
    boolean isCovered =
        given.toAbsolutePath().normalize().equals(KernelDevices.KMSG) && Files.isDirectory(HOST);
    return isCovered ? HOST.resolve(KernelDevices.KMSG.getFileName()) : given;
  }

  private static Path onHost(Path path) {
    boolean covered = Stream.of(LOG, ALOG, SOCKETS).anyMatch(path::startsWith);
    return covered ? HOST.resolve(DEV.relativize(path)) : path;
  }

  private static void showSockets(Path directory) throws IOException {
    for (List<String> names : List.of(SocketDirectory.SOCKETS, SocketDirectory.FILES)) {
      for (String name : names) {
        show(directory.resolve(name), SOCKETS.resolve(name));
      }
    }
    // That of a real init would let a ROM's program start the host's services, or reboot it.
    Notice notice = Notice.read(directory);
    if (notice != null && notice.servesProperties()) {
      show(
          directory.resolve(FileNames.PROPERTY_SOCKET), SOCKETS.resolve(FileNames.PROPERTY_SOCKET));
    }
    show(directory.resolve(FileNames.PROPERTIES), PROPERTIES);
  }

  private static void show(Path source, Path target) throws IOException {
    if (Files.exists(source) && !Files.exists(target, NOFOLLOW_LINKS)) {
      FuseMount.bind(
          source, Linux.isSocket(source) ? makeSocket(target) : Files.createFile(target));
    }
  }

  /** A listing gives the type of what is under a bind, and find believes it. */
  private static Path makeSocket(Path path) throws IOException {
    int fd = UnixSockets.create(UnixSockets.DATAGRAM);
    UnixSockets.bind(fd, path, 0);
    Linux.LIBC.close(fd);
    return path;
  }

  /** With no nodes in its place, syslog's socket can stay. */
  private static void keepSyslog() {
    Path host = onHost(LOG);
    try {
      // A link means from here what it meant in the host's /dev.
      Path target =
          Files.isSymbolicLink(host) ? Files.readSymbolicLink(host) : DEV.relativize(host);
      if (Linux.isSocket(DEV.resolve(target))) {
        link(LOG, target);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Adds the spellings of libhybris, and of Tizen and camera firmware. */
  private static void addAliases(Collection<String> logs) {
    link(ALOG, LOG.getFileName());
    for (String log : logs) {
      link(DEV.resolve("log_" + log), LOG.getFileName().resolve(log));
    }
  }

  /** A server that takes over from a killed one finds them made. */
  private static void link(Path name, Path target) {
    try {
      if (!Files.isSymbolicLink(name)) {
        Files.createSymbolicLink(name, target);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static UserError failure(IOException cause) {
    return new UserError(
        "cannot set up the private /dev: %s. Start it with bin/alogfs.", UserError.reason(cause));
  }
}
