package org.alogfs.internal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.alogfs.driver.Caller;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.fs.ServerCallbacks;
import org.alogfs.internal.linux.Loop;
import org.alogfs.internal.logd.Answer;
import org.alogfs.internal.logd.Call;
import org.alogfs.internal.logd.CommandTable;
import org.alogfs.internal.logd.KmsgRecord;
import org.alogfs.internal.logd.LogCommands;
import org.alogfs.internal.logd.Privileges;
import org.alogfs.internal.logd.Refusal;
import org.alogfs.internal.logd.Settings;
import org.alogfs.internal.logd.TagTable;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.protocol.Replies;
import org.alogfs.internal.shared.Layout;
import org.alogfs.internal.shared.SharedState;
import org.alogfs.internal.shared.SharedText;
import org.jspecify.annotations.Nullable;

/** What a server offers through either door beside its entries: commands, properties and status. */
final class Services implements ServerCallbacks {
  private static final int MAX_TAGS_FILE_BYTES = 4 << 20;

  final Loop loop;
  final CommandTable commands;
  final Privileges privileges;
  final TagTable tags;
  final Settings settings;
  final Properties properties;
  final PublishedNotice notice;
  final ErrorReport errors;
  final StatusReport report;
  private final ServerContext context;
  private final LogSet set;
  private boolean hasKmsgNode;

  Services(ServerOptions options, LogSet set, ServerContext context, @Nullable Path sockets)
      throws IOException {
    this.context = context;
    this.set = set;
    this.errors = context.errors();
    SharedState state = context.state();
    Logs logs = set.logs();
    logs.setProblemListener(errors::report);
    loop = new Loop(logs.lock, errors::fault);
    context.atEnd(() -> logs.runLocked(loop::stop));
    commands = new CommandTable(logs, loop);
    privileges =
        new Privileges(set.ids(), LIBC.geteuid(), options.group(), options.logd().androidIds());
    SharedText madeTags = state.text(Layout.EVENT_TAGS);
    tags = new TagTable(systemTags(options.logd().eventTags()), madeTags.get());
    tags.addListener(line -> madeTags.set(tags.madeLines()));
    settings = new Settings(tags);
    properties = new Properties(state, options.logd().properties(), settings::update);
    SharedText rules = state.text(Layout.PRUNE_RULES);
    logs.setRules(PruneRules.parse(rules.get()).rules());
    logs.setRulesListener(changed -> rules.set(changed.toString()));
    notice = new PublishedNotice(state.bytes(Layout.NOTICE).limit(Notice.SIZE));
    if (!state.isInherited()) {
      set.apply(settings);
      notice.fill(
          Notice.LIVE | (options.store() == null ? Notice.SENDING_IS_WRITING : Notice.HAS_STORE),
          sockets);
    }
    for (Log log : set.nodes()) {
      Attributes first = log.access().attributes();
      log.access()
          .setListener(
              () ->
                  notice.clear(
                      first.admitsAs(log.access().attributes()) ? 0 : Notice.SENDING_IS_WRITING));
    }
    report = new StatusReport(options, set, privileges, errors);
    new LogCommands(logs, privileges, settings, set.sizes()).addTo(commands);
    tags.addTo(commands, privileges);
    commands.add("alogfs.status", call -> Answer.of(status(call.caller())));
    commands.add("alogfs.stop", this::stopCommand);
    commands.add("alogfs.setprop", this::setprop);
    commands.add("alogfs.kmsg", this::kmsgCommand);
  }

  private static String systemTags(@Nullable Path named) {
    Path file = named == null ? FileNames.SYSTEM_EVENT_TAGS : named;
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(MAX_TAGS_FILE_BYTES), ISO_8859_1);
    } catch (IOException absent) {
      return "";
    }
  }

  private Answer stopCommand(Call call) throws Refusal {
    Refusal.unlessPermitted(privileges.isOwnerOrRoot(call.caller()));
    stop();
    return Answer.of(Replies.SUCCESS);
  }

  private Answer setprop(Call call) throws Refusal {
    Refusal.unlessPermitted(privileges.mayConfigure(call.caller()));
    return Answer.of(
        Objects.toString(properties.set(call.argument(0), call.argument(1)), Replies.SUCCESS));
  }

  private Answer kmsgCommand(Call call) throws Refusal {
    Refusal.unlessPermitted(privileges.mayConfigure(call.caller()));
    if (set.ids().kernel() == null) {
      throw new Refusal("this server has no sockets, and so no log kernel");
    }
    storeKmsg(0, 0, call.caller().euid(), call.argument(0));
    return Answer.of(Replies.SUCCESS);
  }

  void storeKmsg(int pid, int tid, int uid, String record) {
    Log kernel = Objects.requireNonNull(set.ids().kernel());
    new KmsgRecord(record).store(kernel, pid, tid, uid, set.logs().now());
  }

  /** Call it before the mount is made. */
  void addKmsgNode() {
    hasKmsgNode = true;
  }

  @Override
  public @Nullable Log kmsgLog() {
    return hasKmsgNode ? set.ids().kernel() : null;
  }

  @Override
  public void writeKmsg(Caller writer, String record) {
    storeKmsg(writer.pid(), writer.tid(), writer.euid(), record);
  }

  @Override
  public String status(Identity asker) {
    return report.forUser(asker).encode();
  }

  @Override
  public void stop() {
    context.stop();
  }

  @Override
  public ByteBuffer notice() {
    return notice.bytes();
  }

  @Override
  public ByteBuffer properties() {
    return properties.used();
  }

  @Override
  public void submit(Identity caller, String line, Consumer<byte[]> replyTo) {
    commands.submit(caller, line, replyTo);
  }

  @Override
  public void fault(Throwable cause) {
    errors.fault(cause);
  }
}
