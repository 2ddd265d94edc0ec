package org.alogfs.internal.logd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.protocol.LogIds;
import org.jspecify.annotations.Nullable;

/** A server's logs, by id and by name. A mount without sockets lacks some. */
public final class LogTable {

  private final @Nullable Log[] byId = new Log[LogIds.NAMES.size()];
  private final Map<String, Log> byName = new HashMap<>();

  public LogTable(List<Log> nodes, List<Log> others) {
    for (Log log : others) {
      byId[LogIds.of(log.name())] = log;
      byName.put(log.name(), log);
    }
    for (Log log : nodes) {
      int id = LogIds.of(log.name());
      if (LogIds.hasNode(id)) {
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

  /** Returns null for a server without sockets. */
  public @Nullable Log kernel() {
    return byId[LogIds.KERNEL];
  }

  public boolean isSecurity(Log log) {
    return log == byId[LogIds.SECURITY];
  }
}
