package org.alogfs.internal.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Predicate;
import org.alogfs.internal.journal.EntryText;
import org.alogfs.internal.journal.Journal;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.IntakeWarmUp;
import org.alogfs.internal.properties.Properties;
import org.alogfs.internal.protocol.PropertyArea;
import org.alogfs.internal.shared.SharedState;

/** What a command may use of the server that it starts. */
public final class Parts {
  private final LogSet set;
  private final Services services;
  private final ServerContext context;

  Parts(LogSet set, Services services, ServerContext context) {
    this.set = set;
    this.services = services;
    this.context = context;
  }

  public LogSet logSet() {
    return set;
  }

  public SharedState state() {
    return context.state();
  }

  /** Returns the name of an event's tag. Call it with the logs locked. */
  public Optional<String> eventName(int number) {
    return services.tags.nameOf(number);
  }

  public void forwardToJournal(Path socket, EntryText.Decoder decoder) {
    if (socket.toString().getBytes(UTF_8).length > UnixSockets.MAX_PATH_BYTES) {
      throw new UserError(
          "%s is too long a path for a socket. Give --journal a link to it.", socket);
    }
    Journal journal =
        new Journal(socket, set.logs(), set.shareable(), services.loop, state(), decoder);
    services.report.addFacts(journal::describe);
    atEnd(journal::finish);
  }

  /**
   * Has logdw's code compiled, on a thread that then ends. It starts after a second, so that a
   * server which is needed only for a moment never pays for it.
   */
  public void warmUpSoon(ServerOptions options) {
    Thread thread = new Thread(() -> warmUp(options), "alogfs-warm-up");
    thread.setDaemon(true);
    services.loop.after(1000, thread::start);
  }

  private static void warmUp(ServerOptions options) {
    try {
      IntakeWarmUp.run(options.abi(), options.store() != null, options.logd().properties());
    } catch (IOException shortOfMemoryOrDescriptors) {
      // The server works without it, and only starts more slowly.
    }
  }

  /** Adds a step to run when the server ends, once the doors take no more entries. */
  public void atEnd(Runnable step) {
    context.atEnd(step);
  }

  /**
   * Returns whether nothing was at this path when the server started. It is then ours to remove.
   */
  boolean claim(Path path) {
    return claim(path, existing -> false);
  }

  /** As {@link #claim(Path)}, and what an earlier server has left there counts as nothing. */
  boolean claim(Path path, Predicate<Path> isLeftOver) {
    boolean free =
        Boolean.parseBoolean(
            context
                .findings()
                .once(
                    "free " + path,
                    () -> !Files.exists(path, NOFOLLOW_LINKS) || isLeftOver.test(path)));
    if (free) {
      context.createdFiles().add(path);
    }
    return free;
  }

  void addKmsgNode() {
    services.addKmsgNode();
  }

  void readKmsgTerminal() {
    if (KmsgTerminal.exists()) {
      int owner = LIBC.geteuid();
      KmsgTerminal terminal =
          new KmsgTerminal(
              services.loop,
              record -> {
                set.logs().catchUp();
                services.storeKmsg(0, 0, owner, record);
              });
      atEnd(() -> set.logs().runLocked(terminal::finish));
    }
  }

  /** Keeps a property area in this file. The supervisor knows it by the name. */
  void showProperties(String name, Path file) {
    if (!Supervisor.isRestart()) {
      Properties.checkReplaceable(file);
    }
    PublishedFile.publish(name, file, PropertyArea.SIZE, services.properties::copyTo);
  }

  /** Appends the line of each event tag that is made from now on to this file. */
  void showEventTags(Path file) {
    services.tags.addListener(
        line -> {
          try {
            Files.writeString(
                file,
                line,
                ISO_8859_1,
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND,
                NOFOLLOW_LINKS);
          } catch (IOException e) {
            services.errors.report("cannot write " + file + ": " + UserError.reason(e));
          }
        });
  }
}
