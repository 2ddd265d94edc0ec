package org.alogfs.internal.logcat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.alogfs.client.DeviceException;
import org.alogfs.client.LogReader;
import org.alogfs.driver.EntryLayout;
import org.alogfs.driver.Errno;
import org.alogfs.internal.client.ControlClient;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.logcat.options.Options;
import org.alogfs.internal.logcat.output.Output;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.logcat.report.Warning;
import org.alogfs.internal.logcat.source.DeviceDirectory;
import org.alogfs.internal.logcat.source.FeedOpener;
import org.alogfs.internal.protocol.DatagramLayout;
import org.alogfs.internal.protocol.PacketLayout;
import org.alogfs.internal.protocol.Replies;
import org.jspecify.annotations.Nullable;

/** -c, -G, -g, -P, -S and -p, in that order. */
final class Maintenance {

  private final DeviceDirectory device;
  private final Options options;
  private final @Nullable ControlClient commands;
  private final Output output = Output.standardOutput();

  Maintenance(DeviceDirectory device, Options options) {
    this.device = device;
    this.options = options;
    this.commands = device.commands();
  }

  void run(List<SourceLog> logs) {
    if (commands == null && options.needsCommands()) {
      // Fails if there is no device at all, which is then the more useful error.
      FeedOpener.openNode(logs.get(0)).close();
      throw noCommands();
    }
    for (SourceLog log : logs) {
      if (options.clearsLogs()) {
        clear(log);
      }
      if (options.newSize >= 0) {
        String command = "setLogSize " + ControlClient.wordFor(log.name()) + " " + options.newSize;
        expectSuccess(ask(command), "set the '" + log.name() + "' log size");
      }
      if (options.printSizes) {
        print(sizeOf(log).describe(log, options.dialect()));
      }
    }
    if (options.newPruneRules != null) {
      setPruneRules(options.newPruneRules);
    }
    if (options.printStatistics) {
      printFramed(statisticsCommand(logs), "read the statistics");
    }
    if (options.printPruneRules) {
      printFramed("getPruneList", "read the prune list");
    }
  }

  /** The driver's flush takes everyone's entries, so logd's clear is used wherever there is one. */
  private void clear(SourceLog log) {
    // A node that is missing goes to flush too, whose error names it.
    if (log.isNode() && !(device.isMountWithSockets() && Files.exists(Path.of(log.path())))) {
      flush(log);
      return;
    }
    try {
      // Never repeated: a second clear would take entries that came after the first.
      String reply = commands().askOnce("clear " + ControlClient.wordFor(log.name()));
      expectSuccess(reply, "clear the '" + log.name() + "' log");
    } catch (DeviceException e) {
      throw Failure.server("clear", e);
    }
  }

  private static void flush(SourceLog log) {
    try {
      LogReader.flush(Path.of(log.path()));
    } catch (DeviceException e) {
      throw Failure.device(e.errno() == Errno.EPERM ? "clear" : "open", e);
    }
  }

  private LogSize sizeOf(SourceLog log) {
    if (!log.isNode()) {
      long size = askNumber("getLogSize", log);
      long used = askNumber("getLogSizeUsed", log);
      // Only a logd of Android 12 or later knows this command, so it is sent only when needed.
      long readable =
          options.dialect().sizesHaveUnits ? askNumber("getLogSizeReadable", log) : used;
      return new LogSize(
          size, used, readable, PacketLayout.MAX_SIZE, DatagramLayout.ANDROID_MAX_PAYLOAD);
    }
    try (LogReader reader = FeedOpener.openNode(log)) {
      // The ring may be larger than what was asked for.
      long size = commands == null ? reader.size() : askNumber("getLogSize", log);
      long used = reader.unreadBytes();
      int maxEntry = EntryLayout.V1_HEADER_SIZE + EntryLayout.MAX_PAYLOAD;
      return new LogSize(size, used, used, maxEntry, EntryLayout.MAX_PAYLOAD);
    } catch (DeviceException e) {
      throw Failure.device("read", e);
    }
  }

  /** The rules go as one quoted word, since a command to logd has at most 26 words. */
  private void setPruneRules(String rules) {
    String list = rules.strip().replaceAll("\\s+", " ");
    String command = "setPruneList" + (list.isEmpty() ? "" : " " + ControlClient.quote(list));
    expectSuccess(ask(command), "set the prune list");
  }

  private String statisticsCommand(List<SourceLog> logs) {
    StringBuilder command = new StringBuilder("getStatistics");
    // Naming none means all, of which a mount may have more than a command has words.
    for (SourceLog log : options.logs.contains("all") ? List.<SourceLog>of() : logs) {
      command.append(' ').append(ControlClient.wordFor(log.name()));
    }
    for (int pid : options.pids) {
      command.append(" pid=").append(pid);
    }
    return command.toString();
  }

  private void printFramed(String command, String action) {
    String reply = ask(command);
    String text = ControlClient.unframe(reply);
    if (text == null) {
      throw refusal(action, reply);
    }
    for (String line : text.stripTrailing().split("\n", -1)) {
      print(Warning.printable(line));
    }
  }

  private long askNumber(String verb, SourceLog log) {
    String reply = ask(verb + " " + ControlClient.wordFor(log.name()));
    try {
      return Long.parseLong(reply);
    } catch (NumberFormatException e) {
      throw refusal("get the '" + log.name() + "' log size", reply);
    }
  }

  private String ask(String command) {
    if (command.getBytes(UTF_8).length > ControlClient.MAX_BYTES) {
      throw Failure.of(
          "a command to logd is at most "
              + ControlClient.MAX_BYTES
              + " bytes. Give fewer rules or logs.");
    }
    try {
      return commands().ask(command);
    } catch (DeviceException e) {
      throw Failure.server("control", e);
    }
  }

  private ControlClient commands() {
    if (commands == null) {
      throw noCommands();
    }
    return commands;
  }

  private Failure noCommands() {
    return Failure.of(
        device.directory
            + " takes no commands, which -G, -S, -p and -P need: the kernel's driver has fixed"
            + " sizes, and no statistics or pruning. Give --dir an alogfs mount, or logd's sockets.");
  }

  private static void expectSuccess(String reply, String action) {
    if (!reply.equals(Replies.SUCCESS)) {
      throw refusal(action, reply);
    }
  }

  /** The message starts as Android's does, for scripts that look for it. */
  private static Failure refusal(String action, String reply) {
    String remedy =
        switch (reply) {
          case Replies.NOT_PERMITTED ->
              "Run as root, as the server's owner, or as a member of its --group.";
          case "Range Error", "busy" ->
              action.startsWith("set")
                  ? "A size is from 64K to 256M."
                  : "This logd has no such log, or it is in use; leave it out of -b.";
          case "Invalid" ->
              "A rule is UID, UID/PID or /PID, with ~ before it to discard first; or ~! or ~1000/!."
                  + " Those before the bad one are in force.";
          default -> "'alogfs status' shows the state of the device.";
        };
    return Failure.of("failed to " + action + ": " + Warning.printable(reply) + ". " + remedy);
  }

  private void print(String line) {
    output.pending.put((line + "\n").getBytes(UTF_8));
    output.flush();
  }
}
