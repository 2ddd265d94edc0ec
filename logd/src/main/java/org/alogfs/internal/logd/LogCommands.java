package org.alogfs.internal.logd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.alogfs.driver.LogStatistics;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.core.Rewrite;
import org.alogfs.internal.protocol.Replies;

/** Android's commands about the logs: clearing, sizes, statistics and the prune list. */
public final class LogCommands {
  /** What Android 15 counts for an entry beside its payload. */
  private static final int READABLE_OVERHEAD = 30;

  private final Logs logs;
  private final Privileges privileges;
  private final Settings settings;
  private final Map<Log, Integer> defaultSizes;

  /** The default sizes are what reinit goes back to, where no property gives one. */
  public LogCommands(
      Logs logs, Privileges privileges, Settings settings, Map<Log, Integer> defaultSizes) {
    this.logs = logs;
    this.privileges = privileges;
    this.settings = settings;
    this.defaultSizes = defaultSizes;
  }

  public void addTo(CommandTable commands) {
    commands.add("clear", this::clear);
    commands.add("getLogSize", call -> Answer.of(log(call).askedSize()));
    commands.add("setLogSize", this::setLogSize);
    commands.add("getLogSizeUsed", call -> used(call, 0));
    commands.add("getLogSizeReadable", call -> used(call, READABLE_OVERHEAD));
    commands.add("getStatistics", this::getStatistics);
    commands.add("getPruneList", call -> Answer.of(Answer.framed(logs.rules().toString())));
    commands.add("setPruneList", this::setPruneList);
    commands.add("reinit", this::reinit);
  }

  private Log log(Call call) throws Refusal {
    return Call.log(call.argument(0), privileges.ids());
  }

  private Answer clear(Call call) throws Refusal {
    Log log = log(call);
    if (!privileges.mayChange(call.caller(), log)) {
      return clearOwn(log, call.caller().euid());
    }
    log.flush();
    return Answer.of(Replies.SUCCESS);
  }

  /** It copies the whole log, so first see whether there is anything to clear. */
  private static Answer clearOwn(Log log, int uid) {
    Usage own = new Usage(log, uid, 0);
    List<Rewrite> clear = new ArrayList<>();
    return () -> {
      if (!own.advance()) {
        return null;
      }
      if (own.entries > 0 && clear.isEmpty()) {
        clear.add(log.rewrites().clear(uid));
      }
      return Answer.after(clear).advance();
    };
  }

  private Answer setLogSize(Call call) throws Refusal {
    Refusal.unlessPermitted(privileges.mayConfigure(call.caller()));
    long size = Call.number(call.argument(1));
    Log log = log(call);
    Refusal.unlessPermitted(privileges.mayChange(call.caller(), log));
    if (size < Settings.SMALLEST_SIZE || size > Settings.LARGEST_SIZE) {
      throw new Refusal("Range Error");
    }
    return Answer.after(List.of(log.rewrites().resize((int) size)));
  }

  private Answer used(Call call, int overhead) throws Refusal {
    Log log = log(call);
    if (privileges.readsAll(call.caller(), log)) {
      LogStatistics counts = log.statistics();
      return Answer.of(
          counts.usedBytes() + counts.entries() * (overhead - log.abi().storedHeaderSize()));
    }
    Usage own = new Usage(log, call.caller().euid(), 0);
    return () -> own.advance() ? String.valueOf(own.bytes + own.entries * overhead) : null;
  }

  private Answer getStatistics(Call call) throws Refusal {
    Set<Log> chosen = new LinkedHashSet<>();
    long pid = 0;
    for (String word : call.arguments()) {
      if (!word.startsWith("pid=")) {
        chosen.add(Call.log(word, privileges.ids()));
        continue;
      }
      pid = Call.number(word.substring("pid=".length()));
      if (pid <= 0) {
        throw new Refusal("PID Error");
      }
    }
    List<Log> columns = new ArrayList<>(chosen.isEmpty() ? logs.all() : chosen);
    columns.sort(
        Comparator.comparingLong(log -> Integer.toUnsignedLong(privileges.ids().idOf(log))));
    List<Usage> usages = new ArrayList<>();
    for (Log log : columns) {
      usages.add(
          new Usage(
              log, privileges.readsAll(call.caller(), log) ? null : call.caller().euid(), pid));
    }
    return () ->
        usages.stream().allMatch(Usage::advance) ? Answer.framed(StatisticsTable.of(usages)) : null;
  }

  private Answer setPruneList(Call call) throws Refusal {
    Refusal.unlessPermitted(privileges.mayConfigure(call.caller()));
    PruneRules.Parsed parsed = settings.pruneRules(String.join(" ", call.arguments()).strip());
    logs.setRules(parsed.rules());
    return Answer.of(parsed.isValid() ? Replies.SUCCESS : "Invalid");
  }

  private Answer reinit(Call call) throws Refusal {
    Refusal.unlessPermitted(privileges.mayConfigure(call.caller()));
    logs.setRules(settings.pruneRules("default").rules());
    List<Rewrite> resizes = new ArrayList<>();
    defaultSizes.forEach(
        (log, size) -> resizes.add(log.rewrites().resize(settings.size(log.name()).orElse(size))));
    return Answer.after(resizes);
  }
}
