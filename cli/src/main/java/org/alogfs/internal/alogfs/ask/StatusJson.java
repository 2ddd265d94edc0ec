package org.alogfs.internal.alogfs.ask;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.alogfs.internal.status.DeviceStatus;
import org.alogfs.internal.text.Json;

/** The status, for programs. Its keys are a promise: docs/commands.md lists them. */
final class StatusJson {
  private StatusJson() {}

  static String up(Path directory, DeviceStatus status) {
    Map<String, Object> json = start(directory, true);
    json.put("pid", status.pid());
    json.put("engine", status.engine());
    json.put("abi", status.abi());
    json.put("handles", status.handles());
    json.put("faults", status.faults());
    Map<String, Map<String, Object>> groups = new HashMap<>();
    status
        .facts()
        .forEach(
            (key, value) -> {
              String[] path = key.split("\\.", 2);
              if (path.length == 1) {
                json.put(key, value);
              } else {
                Map<String, Object> group =
                    groups.computeIfAbsent(path[0], name -> new LinkedHashMap<>());
                group.put(path[1], value);
                json.put(path[0], group);
              }
            });
    json.put("logs", status.logs().stream().map(StatusJson::log).toList());
    return Json.of(json);
  }

  static String down(Path directory, String why) {
    Map<String, Object> json = start(directory, false);
    json.put("error", why);
    return Json.of(json);
  }

  private static Map<String, Object> start(Path directory, boolean up) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("dir", directory.toString());
    json.put("up", up);
    return json;
  }

  private static Map<String, Object> log(DeviceStatus.LogState log) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("name", log.name());
    json.put("size", log.counts().size());
    json.put("used", log.counts().usedBytes());
    json.put("entries", log.counts().entries());
    json.put("written", log.counts().written());
    json.put("overwritten", log.counts().overwritten());
    if (log.pruned() > 0) {
      json.put("pruned", log.pruned());
    }
    json.put("readers", log.readers().stream().map(StatusJson::reader).toList());
    json.put("hidden_readers", log.hiddenReaders());
    return json;
  }

  private static Map<String, Object> reader(DeviceStatus.Reader reader) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("pid", reader.pid());
    json.put("uid", reader.uid());
    json.put("backlog", reader.counts().backlogEntries());
    json.put("backlog_bytes", reader.counts().backlogBytes());
    json.put("lost", reader.counts().lost());
    return json;
  }
}
