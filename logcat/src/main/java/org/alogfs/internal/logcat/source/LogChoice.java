package org.alogfs.internal.logcat.source;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.options.Dialect;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.protocol.LogIds;
import org.alogfs.internal.protocol.Notice;

/**
 * Which logs -b means. A log is read through its node if it has one, unless the dialect prefers
 * sockets.
 */
public final class LogChoice {

  private final DeviceDirectory device;
  private final Dialect dialect;
  private final boolean prefersSockets;

  private LogChoice(DeviceDirectory device, Dialect dialect) {
    this.device = device;
    this.dialect = dialect;
    prefersSockets = device.isSocketDirectory || (dialect.logsAreLogds && socketsShowAsMuch());
  }

  /** Sockets show a user without privilege only their own entries, and nodes all or none. */
  private boolean socketsShowAsMuch() {
    return device.sockets() != null
        && (!path("main").toFile().canRead() || device.grantsPrivilege());
  }

  /** Never empty: where no node is found it is the first asked for, whose opening says why. */
  public static List<SourceLog> of(Set<String> asked, DeviceDirectory device) {
    return of(asked, device, Dialect.ANDROID_4);
  }

  public static List<SourceLog> of(Set<String> asked, DeviceDirectory device, Dialect dialect) {
    return new LogChoice(device, dialect).choose(asked);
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
    if (asked.isEmpty()) {
      names.addAll(present(LogIds.DEFAULT));
      names.addAll(present(dialect.extraLogs));
    }
    List<SourceLog> logs = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (String name : names) {
      boolean hasNode = !device.isSocketDirectory && !Files.notExists(path(name), NOFOLLOW_LINKS);
      if ((prefersSockets || !hasNode) && hasSocketFor(name)) {
        logs.add(new SourceLog(name, name));
      } else if (hasNode) {
        logs.add(node(name));
      } else if (dialect.isStrict && LogIds.of(name) < 0) {
        // The words are Android's, for scripts that look for them.
        throw Failure.usage(
            "Unknown -b buffer '"
                + name
                + "'. The logs are "
                + String.join(", ", LogIds.NAMES)
                + ", and on a mount those of --log.");
      } else {
        absent.add(name);
      }
    }
    if (dialect.logsAreLogds) {
      // A log of --log has the id -1, which as an unsigned number comes last.
      logs.sort(Comparator.comparingLong(log -> Integer.toUnsignedLong(LogIds.of(log.name()))));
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
      names.addAll(present(LogIds.DEFAULT));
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

  private List<String> present(List<String> names) {
    List<String> present = new ArrayList<>();
    for (String name : names) {
      if (hasSocketFor(name) || Files.exists(path(name), NOFOLLOW_LINKS)) {
        present.add(name);
      }
    }
    return present;
  }

  private boolean hasSocketFor(String name) {
    return prefersSockets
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
