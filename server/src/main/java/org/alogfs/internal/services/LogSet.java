package org.alogfs.internal.services;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.core.Rewrite;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.handover.Supervisor;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.RealtimeClock;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.KmsgRecord;
import org.alogfs.internal.logd.LogTable;
import org.alogfs.internal.logd.Settings;
import org.alogfs.internal.store.LogMemory;
import org.alogfs.internal.store.Store;

/**
 * A server's logs, opened.
 *
 * @param nodes those that a mount shows, in the order of its listing
 * @param sizes what the options said of each
 */
public record LogSet(Logs logs, List<Log> nodes, LogTable ids, Map<Log, Integer> sizes) {
  public static LogSet open(ServerContext context, Attributes attributes) throws IOException {
    ServerOptions options = context.options();
    Logs logs = new Logs(new RealtimeClock()::epochNanos, true);
    List<Log> nodes = new ArrayList<>();
    List<Log> others = new ArrayList<>();
    Map<Log, Integer> sizes = new LinkedHashMap<>();
    memories(options, context.handover())
        .forEach(
            (key, memory) -> {
              String name = Store.logName(key);
              Log log = logs.add(name, memory.ring(), memory.space(), new Access(attributes));
              if (options.store() != null) {
                context.atEnd(() -> sync(name, memory));
              }
              (name.equals(key) ? nodes : others).add(log);
              sizes.put(log, Objects.requireNonNull(options.sizes().get(key)));
            });
    logs.startSequenceFromClock();
    if (options.protectsFlush()) {
      logs.protectFlush();
    }
    return new LogSet(logs, nodes, new LogTable(nodes, others), sizes);
  }

  /**
   * Gives each log the size that the properties say, and sets their prune list if they have one.
   */
  void apply(Settings settings) {
    if (!settings.filter().isEmpty()) {
      PruneRules.Parsed parsed = settings.pruneRules("default");
      if (!parsed.isValid()) {
        throw new UserError(
            "the logd.filter property is not a prune list. Write it as for 'logcat -P'.");
      }
      logs.setRules(parsed.rules());
    }
    for (Log log : logs.all()) {
      Rewrite resize = log.rewrites().resize(settings.size(log.name()).orElse(log.askedSize()));
      while (!resize.advance()) {
        Thread.onSpinWait();
      }
      if (resize.failure() != null) {
        throw new UserError(
            "cannot give %s the size that its property says: %s. Choose a smaller one.",
            log.name(), resize.failure());
      }
    }
  }

  /** Stores a write to /dev/kmsg, in a server that has sockets. The pid and tid may be 0. */
  public void storeKmsg(String record, int pid, int tid, int uid) {
    ByteBuffer payload = new KmsgRecord(record).payload();
    if (payload != null) {
      Objects.requireNonNull(ids.kernel())
          .append(pid, tid, uid, logs.now(), payload, payload.remaining());
    }
  }

  /** Returns the logs whose entries may be passed on to others: all but security. */
  public List<Log> shareable() {
    return logs.all().stream().filter(log -> !ids.isSecurity(log)).toList();
  }

  private static Map<String, LogMemory> memories(ServerOptions options, Handover handover)
      throws IOException {
    Path directory = options.store();
    Store store = directory == null ? null : new Store(directory.toAbsolutePath());
    Map<String, LogMemory> memories =
        handover.files(
            "log",
            () ->
                store == null
                    ? inMemory(options)
                    : store.open(options.abi(), options.sizes(), options.salvage()),
            LogMemory::fd,
            (name, fd) ->
                LogMemory.inherit(
                    fd,
                    options.abi(),
                    Objects.requireNonNull(options.sizes().get(name)),
                    store != null));
    if (store != null) {
      handover.descriptor("store-lock", store::lockFd);
    }
    return memories;
  }

  private static Map<String, LogMemory> inMemory(ServerOptions options) {
    Map<String, LogMemory> memories = new LinkedHashMap<>();
    options
        .sizes()
        .forEach(
            (name, size) ->
                memories.put(
                    name, LogMemory.create(name, options.abi(), size, Supervisor.exists())));
    return memories;
  }

  private static void sync(String name, LogMemory memory) {
    if (LIBC.fsync(memory.fd()) != 0) {
      throw new UserError(
          "cannot save the log %s: %s. Check the store's disk.",
          name, Linux.describe(Linux.errno()));
    }
  }
}
