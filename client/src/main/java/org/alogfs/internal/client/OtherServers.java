package org.alogfs.internal.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.protocol.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * Finds the servers that are not at the default place, such as the systemd unit's. The small
 * commands do the same in native/common/other_servers.c.
 */
public final class OtherServers {
  /** Any user can choose such a path, and it is printed for a shell. */
  private static final String PRINTABLE_PATH = "/[ -~&&[^\\\\']]*";

  private static final String LISTENING = "00010000";

  private OtherServers() {}

  /** Returns what to tell a user who has found no server in this directory, or null. */
  public static @Nullable String adviceFor(@Nullable Path directory) {
    if (!FileNames.DEFAULT_NODES.equals(directory)
        || DeviceFinder.hasNodes(FileNames.DEFAULT_NODES)) {
      return null;
    }
    List<String> found = mounts();
    found = found.isEmpty() ? socketDirectories() : found;
    return found.isEmpty()
        ? null
        : "There is a server at "
            + String.join(" and ", found)
            + ". To use it: export ALOGFS_DIR='"
            + found.get(0)
            + "'";
  }

  private static List<String> mounts() {
    List<String> found = new ArrayList<>();
    for (String line : linesOf("/proc/self/mounts")) {
      String[] fields = line.split(" ", -1);
      if (fields.length > 2 && fields[2].equals("fuse.alogfs")) {
        addIfPrintable(found, fields[1].replace("\\040", " "));
      }
    }
    return found;
  }

  private static List<String> socketDirectories() {
    List<String> found = new ArrayList<>();
    String name = "/" + FileNames.READ_SOCKET;
    for (String line : linesOf("/proc/self/net/unix")) {
      String[] fields = line.split(" +", 8);
      if (fields.length == 8 && fields[3].equals(LISTENING) && fields[7].endsWith(name)) {
        addIfPrintable(found, fields[7].substring(0, fields[7].length() - name.length()));
      }
    }
    found.removeIf(directory -> !Path.of(directory, FileNames.NOTICE).toFile().exists());
    return found;
  }

  private static List<String> linesOf(String table) {
    try {
      return Files.readAllLines(Path.of(table), ISO_8859_1);
    } catch (IOException noProc) {
      return List.of();
    }
  }

  private static void addIfPrintable(List<String> found, String directory) {
    if (directory.matches(PRINTABLE_PATH)) {
      found.add(directory);
    }
  }
}
