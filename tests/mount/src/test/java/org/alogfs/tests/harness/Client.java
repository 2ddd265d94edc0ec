package org.alogfs.tests.harness;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** What one user does with a server. Only the steps that say so start a JVM. */
public class Client {
  private final Endpoints endpoints;
  private final int uid;
  private final List<Object> becoming;

  Client(Endpoints endpoints, int uid) {
    this(endpoints, uid, uid == 0 ? List.of() : Command.becoming(uid));
  }

  private Client(Endpoints endpoints, int uid, List<Object> becoming) {
    this.endpoints = endpoints;
    this.uid = uid;
    this.becoming = becoming;
  }

  /** Returns another user, whose gid is the same number and who is in no other group. */
  public Client asUser(int otherUid) {
    return new Client(endpoints, otherUid);
  }

  /** Returns this user with supplementary groups, such as "9,5000". */
  public Client inGroups(String gids) {
    return new Client(
        endpoints, uid, List.of("setpriv", "--reuid", uid, "--regid", uid, "--groups", gids));
  }

  /** Returns the mount point, or the socket directory if there is no mount. */
  public Path dir() {
    return endpoints.dir();
  }

  public Path node(String name) {
    return dir().resolve(name);
  }

  public Path sockets() {
    return requireNonNull(endpoints.sockets(), "this server has no sockets");
  }

  /** A command whose ALOGFS_DIR, and whose SOCKETS for the test clients, name this server. */
  public Command command(Object... words) {
    return endpoints.command(words).under(becoming);
  }

  /** Runs a {@link #command} that must succeed, and returns its output. */
  public String run(Object... words) {
    return command(words).output();
  }

  /** Uses the sockets. */
  public Logd logd() {
    return new Logd(this);
  }

  /** Writes a payload to a node in one call. Each char is one byte. */
  public void write(String log, String payload) {
    command("dd", "of=" + node(log), "bs=64K", "conv=nocreat,notrunc", "status=none")
        .input(payload.getBytes(ISO_8859_1))
        .output();
  }

  /** Opens a node for reading, and holds it open. */
  public NodeReader openReader(String log) {
    return new NodeReader(this, log);
  }

  /** Returns what a log holds, read from its node, or from logdr if there is no mount. */
  public List<Entry> entries(String log) {
    if (endpoints.mountPoint() == null) {
      return logd().read("dumpAndClose lids=" + LogId.named(log).number());
    }
    return Entry.parse(command(Clients.build("clients/dump.c"), "node", log).run());
  }

  /** Returns the messages of {@link #entries}. */
  public List<String> messages(String log) {
    return entries(log).stream().map(Entry::message).toList();
  }

  /** Returns what all the nodes of the mount hold, oldest first, each with its log. */
  public List<Entry> allEntries() {
    return command("ls", dir()).lines().stream()
        .flatMap(log -> entries(log).stream().map(entry -> entry.in(LogId.named(log))))
        .sorted(Comparator.comparing(Entry::time))
        .toList();
  }

  /** Returns the {@link Content#line} of each of {@link #allEntries}. */
  public List<String> allLines() {
    return allEntries().stream().map(entry -> Content.of(entry).line()).toList();
  }

  public Status status() {
    return Status.parse(
        endpoints.mountPoint() == null
            ? logd().ask("alogfs.status")
            : run("cat", node(".control")));
  }

  /** Runs 'alogfs status --json', which starts a JVM. */
  public Json statusJson() {
    return new Json(run("alogfs", "status", "--json"));
  }

  /** Runs 'alogfs setprop', which starts a JVM. */
  public void setprop(String name, String value) {
    run("alogfs", "setprop", name, value);
  }

  /** Runs 'alogfs unmount', which starts a JVM. */
  public void unmount() {
    run("alogfs", "unmount");
  }
}
