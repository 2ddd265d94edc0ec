package org.alogfs.internal.status;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.ReaderVisitor;
import org.alogfs.internal.fs.Device;
import org.alogfs.internal.handover.Supervisor;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.logd.Drops;
import org.alogfs.internal.logd.Logd;
import org.alogfs.internal.logd.Privileges;

/** Gathers the status from the parts of a server, which sign up as they start. */
public final class StatusReport {
  /** Anyone may ask, again and again, so the answer must stay small. */
  private static final int MOST_READERS_FOR_A_USER = 128;

  private final String engine;
  private final Abi abi;
  private final List<Log> logs;
  private final Privileges privileges;
  private final ErrorReport errors;
  private final List<BiConsumer<Log, ReaderVisitor>> doors = new ArrayList<>();
  private final List<Consumer<Map<String, Object>>> factSources = new ArrayList<>();
  private IntSupplier handles = () -> 0;
  private final List<Log> nodes = new ArrayList<>();
  private int mountId;

  public StatusReport(
      String engine, Abi abi, List<Log> logs, Privileges privileges, ErrorReport errors) {
    this.engine = engine;
    this.abi = abi;
    this.logs = logs;
    this.privileges = privileges;
    this.errors = errors;
  }

  /** The id lets 'alogfs unmount' tell the server's own mount from a bind of it. */
  public void addMount(Device device, int id) {
    doors.add(device::forEachReaderOf);
    handles = device::openHandles;
    device.listed().forEach(node -> nodes.add(Objects.requireNonNull(node.log())));
    mountId = id;
  }

  public void addSockets(Logd logd, Path directory) {
    doors.add(logd.readers()::forEachOf);
    addFacts(
        facts -> {
          facts.put("logd.dir", directory.toString());
          facts.put("logd.queue", (long) logd.queueLength());
          for (Drops.Cause cause : Drops.Cause.values()) {
            facts.put("logd." + cause.name().toLowerCase(Locale.ROOT), logd.drops().of(cause));
          }
        });
  }

  /** A fact is a Long or a String. */
  public void addFacts(Consumer<Map<String, Object>> source) {
    factSources.add(source);
  }

  public DeviceStatus forUser(Identity asker) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(DeviceStatus.WORKER_PID, ProcessHandle.current().pid());
    facts.put("restarts", (long) Supervisor.restarts());
    factSources.forEach(source -> source.accept(facts));
    if (!errors.last().isEmpty()) {
      facts.put("last_error", errors.last());
    }
    return new DeviceStatus(
        Supervisor.serverPid(),
        mountId,
        engine,
        abi.number(),
        handles.getAsInt(),
        errors.faults(),
        logs.stream().map(log -> state(log, asker)).toList(),
        facts);
  }

  private DeviceStatus.LogState state(Log log, Identity asker) {
    boolean readsAll = privileges.readsAll(asker, log) || readsWholeNode(asker, log);
    List<DeviceStatus.Reader> shown = new ArrayList<>();
    int most = privileges.mayConfigure(asker) ? Integer.MAX_VALUE : MOST_READERS_FOR_A_USER;
    int[] hidden = {0};
    ReaderVisitor sorter =
        (pid, uid, counts) -> {
          if ((readsAll || uid == asker.euid()) && shown.size() < most) {
            shown.add(new DeviceStatus.Reader(pid, Integer.toUnsignedLong(uid), counts));
          } else {
            hidden[0]++;
          }
        };
    doors.forEach(door -> door.accept(log, sorter));
    return new DeviceStatus.LogState(log.name(), log.statistics(), log.pruned(), hidden[0], shown);
  }

  private boolean readsWholeNode(Identity asker, Log log) {
    Attributes node = log.access().attributes();
    return nodes.contains(log)
        && (node.grants(asker, Access.READ) || asker.hasCapability(ProcThread.CAP_DAC_OVERRIDE))
        && (log.abi() == Abi.V1
            || asker.isInGroup(node.gid())
            || asker.hasCapability(ProcThread.CAP_SYSLOG));
  }
}
