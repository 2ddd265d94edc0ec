package org.alogfs.internal.services;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.handover.PublishedFile;
import org.alogfs.internal.journal.EntryText;
import org.alogfs.internal.journal.Journal;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.CommandTable;
import org.alogfs.internal.logd.LogCommands;
import org.alogfs.internal.logd.Privileges;
import org.alogfs.internal.logd.Settings;
import org.alogfs.internal.logd.TagTable;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;
import org.alogfs.internal.shared.SharedText;
import org.alogfs.internal.status.DeviceStatus;
import org.alogfs.internal.status.StatusReport;
import org.jspecify.annotations.Nullable;

/**
 * What a server has beside its doors: the logs, the loop, commands, properties and status. Both
 * doors are given it, and so is a command that adds to the server. Use it with the logs locked.
 */
public final class Services {
  private static final int MAX_TAGS_FILE_BYTES = 4 << 20;

  public final ServerContext context;
  public final LogSet logSet;
  public final Loop loop;
  public final CommandTable commands;
  public final Privileges privileges;
  public final TagTable tags;
  public final Settings settings;
  public final Properties properties;
  public final PublishedNotice notice;
  public final StatusReport report;

  public Services(ServerContext context, LogSet logSet, @Nullable Path sockets) throws IOException {
    this.context = context;
    this.logSet = logSet;
    ServerOptions options = context.options();
    SharedState state = context.state();
    Logs logs = logSet.logs();
    logs.setProblemListener(context.errors()::report);
    loop = new Loop(logs.lock, context.errors()::fault);
    context.atEnd(() -> logs.runLocked(loop::stop));
    privileges =
        new Privileges(logSet.ids(), LIBC.geteuid(), options.group(), options.logd().androidIds());
    tags = openTags(options.logd().eventTags(), state.text(Layout.EVENT_TAGS));
    settings = new Settings(tags);
    properties = new Properties(state, options.logd().properties(), settings::update);
    SharedText rules = state.text(Layout.PRUNE_RULES);
    logs.setRules(PruneRules.parse(rules.get()).rules());
    logs.setRulesListener(changed -> rules.set(changed.toString()));
    state.initialize(() -> logSet.apply(settings));
    notice = new PublishedNotice(state, options.store() != null, sockets);
    logSet.nodes().forEach(notice::watchAccessOf);
    String engine =
        options.mountPoint() == null ? DeviceStatus.NO_ENGINE : options.engine().label();
    report = new StatusReport(engine, options.abi(), logs.all(), privileges, context.errors());

    commands = new CommandTable(logs, loop);
    new LogCommands(logs, privileges, settings, logSet.sizes()).addTo(commands);
    tags.addTo(commands, privileges);
    new ServerCommands(this).addTo(commands);
  }

  /**
   * Keeps a property area in this file. The name is the key by which the next JVM gets the file.
   */
  public void publishProperties(String name, Path file) {
    context.handover().once(() -> Properties.checkReplaceable(file));
    properties.keepUpToDate(
        new PublishedFile(file, properties.areaSize(), properties.used())
            .map(context.handover(), name));
  }

  public void forwardToJournal(Path socket, EntryText.Decoder decoder) {
    if (socket.toString().getBytes(UTF_8).length > UnixSockets.MAX_PATH_BYTES) {
      throw new UserError(
          "%s is too long a path for a socket. Give --journal a link to it.", socket);
    }
    Journal journal =
        new Journal(socket, logSet.logs(), logSet.shareable(), loop, context.state(), decoder);
    report.addFacts(journal::describe);
    context.atEnd(journal::finish);
  }

  /** The tags that clients make while the server runs are kept in the shared state. */
  private static TagTable openTags(@Nullable Path file, SharedText made) {
    TagTable tags =
        new TagTable(readTags(file == null ? FileNames.SYSTEM_EVENT_TAGS : file), made.get());
    tags.addListener(line -> made.set(tags.madeLines()));
    return tags;
  }

  private static String readTags(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_TAGS_FILE_BYTES), ISO_8859_1);
    } catch (IOException absent) {
      return "";
    }
  }
}
