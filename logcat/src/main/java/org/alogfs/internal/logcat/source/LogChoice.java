package org.alogfs.internal.logcat.source;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.Notice;

/** Which logs -b means. A log is read through its node if it has one. */
public final class LogChoice {

  private final DeviceDirectory device;

  private LogChoice(DeviceDirectory device) {
    this.device = device;
  }

  /** Never empty: where no node is found it is the first asked for, whose opening says why. */
  public static List<SourceLog> of(Set<String> asked, DeviceDirectory device) {
    return new LogChoice(device).choose(asked.isEmpty() ? Set.of("default") : asked);
  }

  /** Returns the names of a mount's nodes. */
  public static List<String> all(Path directory) {
    String[] names = directory.toFile().list();
    if (names == null) {
      return List.of();
    }
    Arrays.sort(names);
    return List.of(names);
  }

  private List<SourceLog> choose(Set<String> asked) {
    Set<String> names = new LinkedHashSet<>();
    for (String word : asked) {
      names.addAll(expand(word));
    }
    List<SourceLog> logs = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (String name : names) {
      if (!device.isSocketDirectory && !Files.notExists(path(name), NOFOLLOW_LINKS)) {
        logs.add(node(name));
      } else if (hasSocketFor(name)) {
        logs.add(new SourceLog(name, name));
      } else {
        absent.add(name);
      }
    }
    if (logs.isEmpty()) {
      return List.of(explainNone(absent.isEmpty() ? "main" : absent.get(0)));
    }
    for (String name : absent) {
      Warning.print(device.directory + " has no log '" + name + "'; going on with the others");
    }
    return logs;
  }

  private List<String> expand(String word) {
    List<String> names = new ArrayList<>();
    if (word.equals("default")) {
      for (String name : LogIds.DEFAULT) {
        if (device.isSocketDirectory || Files.exists(path(name), NOFOLLOW_LINKS)) {
          names.add(name);
        }
      }
    } else if (!word.equals("all")) {
      names.add(word);
    } else if (device.isSocketDirectory) {
      names.addAll(LogIds.NAMES);
    } else {
      names.addAll(all(device.directory));
      names.addAll(device.sockets() == null ? List.of() : LogIds.WITHOUT_NODE);
    }
    return names;
  }

  private boolean hasSocketFor(String name) {
    return device.isSocketDirectory
        ? LogIds.of(name) >= 0
        : LogIds.WITHOUT_NODE.contains(name) && device.sockets() != null;
  }

  private SourceLog explainNone(String name) {
    if (device.isSocketDirectory) {
      throw Failure.of(
          ("sockets give only the logs " + String.join(", ", LogIds.NAMES) + ", and not '" + name)
              + "'. For a log of --log, give --dir the mount.");
    }
    if (LogIds.WITHOUT_NODE.contains(name) && Notice.read(device.directory) != null) {
      throw Failure.of(
          ("the log '" + name + "' has no node, and no sockets of " + device.directory)
              + " are in reach. Mount with --logd SOCKET_DIR, or give --dir that directory.");
    }
    return node(name);
  }

  private SourceLog node(String name) {
    return new SourceLog(name, path(name).toString(), true);
  }

  private Path path(String name) {
    return device.directory.resolve(name);
  }
}
