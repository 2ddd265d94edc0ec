package org.alogfs.internal.logcat.source;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.alogfs.internal.logcat.entry.Log;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.report.Warning;

/** Which logs -b means. */
public final class LogChoice {
  private LogChoice() {}

  /** Never empty: where nothing is found it is main, so that opening that gives the reason. */
  public static List<Log> of(Options options) {
    Set<String> names = new LinkedHashSet<>();
    for (String asked : options.logs.isEmpty() ? List.of("default") : options.logs) {
      names.addAll(expand(asked, options.directory));
    }
    dropAbsent(names, options.directory);
    List<Log> logs = new ArrayList<>();
    for (String name : names.isEmpty() ? List.of("main") : names) {
      logs.add(new Log(name, options.directory.resolve(name).toString(), true));
    }
    return logs;
  }

  private static void dropAbsent(Set<String> names, Path directory) {
    List<String> absent = new ArrayList<>();
    for (String name : names) {
      if (Files.notExists(directory.resolve(name), NOFOLLOW_LINKS)) {
        absent.add(name);
      }
    }
    if (absent.size() < names.size()) {
      for (String name : absent) {
        Warning.print(directory + " has no log '" + name + "'; going on with the others");
        names.remove(name);
      }
    }
  }

  public static List<String> all(Path directory) {
    String[] names = directory.toFile().list();
    if (names == null) {
      return List.of();
    }
    Arrays.sort(names);
    return List.of(names);
  }

  private static List<String> expand(String asked, Path directory) {
    if (asked.equals("all")) {
      return all(directory);
    }
    if (!asked.equals("default")) {
      return List.of(asked);
    }
    List<String> present = new ArrayList<>();
    for (String name : List.of("main", "system")) {
      if (Files.exists(directory.resolve(name), NOFOLLOW_LINKS)) {
        present.add(name);
      }
    }
    return present;
  }
}
