package org.alogfs.internal.logd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.alogfs.internal.core.Log;
import org.jspecify.annotations.Nullable;

/** The logs by logd's numbers for them. A mount without sockets lacks some. */
public final class LogTable {
  /** In the order of their ids. */
  public static final List<String> NAMES =
      List.of("main", "radio", "events", "system", "crash", "stats", "security", "kernel");

  /** The logs from this id on are never nodes. */
  public static final int FIRST_WITHOUT_NODE = 5;

  static final int MAIN = 0;
  static final int EVENTS = 2;
  static final int SECURITY = 6;
  static final int KERNEL = 7;

  private final @Nullable Log[] byId = new Log[NAMES.size()];
  private final Map<String, Log> byName = new HashMap<>();

  public LogTable(List<Log> nodes, List<Log> others) {
    for (Log log : others) {
      byId[NAMES.indexOf(log.name())] = log;
      byName.put(log.name(), log);
    }
    for (Log log : nodes) {
      int id = NAMES.indexOf(log.name());
      if (id >= 0 && id < FIRST_WITHOUT_NODE) {
        byId[id] = log;
      }
      byName.put(log.name(), log);
    }
  }

  @Nullable Log find(long id) {
    return id < 0 || id >= byId.length ? null : byId[(int) id];
  }

  Log get(int id) {
    return Objects.requireNonNull(byId[id]);
  }

  @Nullable Log find(String name) {
    return byName.get(name);
  }

  /** Returns -1 for a log that has none. */
  int idOf(Log log) {
    for (int id = 0; id < byId.length; id++) {
      if (byId[id] == log) {
        return id;
      }
    }
    return -1;
  }

  public boolean isSecurity(Log log) {
    return log == byId[SECURITY];
  }
}
