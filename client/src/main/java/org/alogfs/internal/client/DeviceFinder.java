package org.alogfs.internal.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Function;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.ProcessRoot;
import org.alogfs.internal.protocol.PublishedFiles;
import org.jspecify.annotations.Nullable;

/** Tells nodes from logd's sockets, and both from files of the same names. The JDK alone. */
public final class DeviceFinder {

  private DeviceFinder() {}

  /** Returns {@code $ALOGFS_DIR} as it stands, or null if that is unset or empty. */
  public static @Nullable Path namedByEnvironment() {
    String named = System.getenv(FileNames.DIRECTORY_VARIABLE);
    return named == null || named.isEmpty() ? null : Path.of(named);
  }

  /**
   * Returns the DIR that a command was given, by an argument or else by the environment, or null.
   * For a pid:N that leads to no server, it throws what {@code failure} makes of the reason.
   */
  public static @Nullable Path given(
      @Nullable Path argument, Function<String, RuntimeException> failure) {
    Path given = argument != null ? argument : namedByEnvironment();
    String problem = given == null ? null : ProcessServer.problem(given);
    if (problem != null) {
      throw failure.apply(problem);
    }
    return given;
  }

  /** Returns {@code $ALOGFS_DIR}; else /dev/log, unless only /dev/socket holds a device. */
  public static Path find() {
    Path named = namedByEnvironment();
    if (named != null) {
      return ProcessServer.resolve(named);
    }
    // Most hosts have no /dev/socket, and java.io says so without loading the classes of nio.
    boolean onlySockets =
        FileNames.DEFAULT_SOCKETS.toFile().exists()
            && PublishedFiles.hasSockets(FileNames.DEFAULT_SOCKETS)
            && !hasNodes(FileNames.DEFAULT_NODES);
    return onlySockets ? FileNames.DEFAULT_SOCKETS : FileNames.DEFAULT_NODES;
  }

  /** A directory that we may not look into counts, so that the refusal is what gets reported. */
  public static boolean hasNodes(Path directory) {
    try {
      return isLog(directory.resolve("main"));
    } catch (IOException e) {
      return e instanceof AccessDeniedException;
    }
  }

  /** A plain file with a log's name must not be overwritten, and opening a FIFO would block. */
  public static boolean isLog(Path node) throws IOException {
    int type = typeOf(node);
    return type == Linux.S_IFCHR || (type == Linux.S_IFREG && isOnOurMount(node));
  }

  private static int typeOf(Path path) throws IOException {
    return (int) Files.getAttribute(path, "unix:mode") & Linux.S_IFMT;
  }

  /** By device number, since the mount table also lists the paths of mounts that are hidden. */
  private static boolean isOnOurMount(Path path) throws IOException {
    long device = (long) Files.getAttribute(path, "unix:dev");
    long major = device >> 8 & 0xfff;
    long minor = (device & 0xff) | (device >> 12 & 0xfff00);
    String number = major + ":" + minor;
    Path process = Objects.requireNonNullElse(ProcessRoot.processOf(path), Path.of("/proc/self"));
    try (InputStream table = new FileInputStream(process + "/mountinfo")) {
      for (String line : new String(table.readAllBytes(), ISO_8859_1).split("\n", -1)) {
        if (line.contains(" - fuse.alogfs ") && line.split(" ", 4)[2].equals(number)) {
          return true;
        }
      }
    }
    return false;
  }
}
