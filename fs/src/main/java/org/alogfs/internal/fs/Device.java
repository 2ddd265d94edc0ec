package org.alogfs.internal.fs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.alogfs.driver.LogStatistics;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.core.Logs;
import org.alogfs.internal.core.ReaderVisitor;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Quota;
import org.alogfs.internal.protocol.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * The mounted directory as every engine sees it: a fixed set of nodes, and handles. Thread-safe.
 */
public final class Device {
  public static final long ROOT_INODE = 1;
  public static final int MAX_NAME_LENGTH = 64;

  public static final String STOP_WORD = "stop";

  /** Twice what Linux takes. A longer write becomes several records. */
  public static final int LONGEST_KMSG_RECORD = 2000;

  /** A cached size past this needs resetting: it is above any ring, and well below 2 GiB. */
  private static final long DRIFTED_SIZE = 5L << 28;

  /** What df shows, in blocks of {@link Node#BLOCK_SIZE}. */
  public record Space(long blocks, long freeBlocks, long files) {}

  // docs/limits.md states these.
  private final Quota logHandles = new Quota(4096, 32768);
  private final Quota contentHandles = new Quota(4096, 32768);
  private final Quota controlHandles = new Quota(8, 32);
  private final Quota commandHandles = new Quota(64, 512);
  private final Quota blockedReads = new Quota(4096, 32768);

  private final Logs logs;
  private final ServerCallbacks server;
  private final List<Node> nodes = new ArrayList<>();
  private final List<Node> listed = new ArrayList<>();
  private final HandleTable handles = new HandleTable();
  private volatile Consumer<Node> driftListener = node -> {};

  /** The directory and the unlisted nodes get the owner and time of these attributes. */
  public Device(Logs logs, List<Log> shown, Attributes owner, ServerCallbacks server) {
    this.logs = logs;
    this.server = server;
    add("", 0755, owner);
    add(FileNames.CONTROL, 0644, owner);
    for (Log log : shown) {
      listed.add(add(log.name(), log, log.access()));
    }
    add(FileNames.COMMAND, 0666, owner);
    add(FileNames.NOTICE, 0444, owner);
    add(FileNames.PROPERTIES, 0444, owner);
    if (server.kmsgLog() != null) {
      add(FileNames.KMSG, server.kmsgLog(), access(0666, owner));
    }
  }

  private void add(String name, int mode, Attributes owner) {
    add(name, null, access(mode, owner));
  }

  private static Access access(int mode, Attributes owner) {
    return new Access(new Attributes(mode, owner.uid(), owner.gid(), owner.time()));
  }

  private Node add(String name, @Nullable Log log, Access access) {
    Node node = new Node(ROOT_INODE + nodes.size(), name, log, access);
    nodes.add(node);
    return node;
  }

  /** Cuts a write to /dev/kmsg into pieces of at most {@link #LONGEST_KMSG_RECORD}. */
  public static List<String> kmsgRecords(String text) {
    List<String> records = new ArrayList<>();
    for (int at = 0; at < text.length(); at += LONGEST_KMSG_RECORD) {
      records.add(text.substring(at, Math.min(text.length(), at + LONGEST_KMSG_RECORD)));
    }
    return records;
  }

  /** Sets who hears of a node whose size the kernel has far too high. */
  public void setDriftListener(Consumer<Node> listener) {
    driftListener = listener;
  }

  /**
   * An engine calls it for each write with O_APPEND, which the kernel puts at its idea of the end.
   */
  public void noteAppend(Handle handle, long offset) {
    if (offset > DRIFTED_SIZE && handle instanceof LogHandle log) {
      driftListener.accept(log.node());
    }
  }

  /** An engine calls {@link Logs#catchUp} on these before it serves a request on a file. */
  public Logs logs() {
    return logs;
  }

  public Node node(long inode) {
    return nodes.get((int) (inode - ROOT_INODE));
  }

  /** Finds a node by name; the directory's is empty. */
  public @Nullable Node find(String name) {
    for (Node node : nodes) {
      if (node.name().equals(name)) {
        return node;
      }
    }
    return null;
  }

  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the nodes that the directory lists. */
  public List<Node> listed() {
    return listed;
  }

  /** Returns a handle's number, or a negated errno. */
  public long open(Node node, OpenParameters opening, Requester opener) {
    return handles.add(
        quotaOf(node),
        opening.uid(),
        () ->
            switch (node.name()) {
              case FileNames.CONTROL -> control(opener.identity());
              case FileNames.COMMAND -> new CommandHandle(logs, server, opener.identity());
              default -> lastingHandle(node, opening);
            });
  }

  /** Puts back a handle of an earlier JVM. */
  public Handle reopen(long number, Node node, OpenParameters opening) {
    boolean converses =
        node.name().equals(FileNames.CONTROL) || node.name().equals(FileNames.COMMAND);
    Handle handle = converses ? new ResetHandle() : lastingHandle(node, opening);
    handles.restore(number, quotaOf(node), opening.uid(), handle);
    return handle;
  }

  private Handle lastingHandle(Node node, OpenParameters opening) {
    if (node.isKmsg()) {
      return new KmsgHandle(logs, server);
    }
    Log log = node.log();
    return log != null
        ? new LogHandle(node, log, opening)
        : new ContentHandle(
            logs, node.name().equals(FileNames.NOTICE) ? server::notice : server::properties);
  }

  private Quota quotaOf(Node node) {
    return switch (node.name()) {
      case FileNames.CONTROL -> controlHandles;
      case FileNames.COMMAND -> commandHandles;
      case FileNames.NOTICE, FileNames.PROPERTIES -> contentHandles;
      default -> logHandles;
    };
  }

  private Handle control(Identity opener) {
    String status = logs.locked(() -> server.status(opener));
    return new ControlHandle(logs, UTF_8.encode(status), server::stop);
  }

  public Handle handle(long number) {
    return handles.get(number);
  }

  public boolean isOpen(long number) {
    return handles.has(number);
  }

  public void release(long number) {
    handles.remove(number).close();
  }

  public int openHandles() {
    return logHandles.held();
  }

  public void forEachReaderOf(Log log, ReaderVisitor visitor) {
    for (LogHandle handle : handles.readersOf(log)) {
      handle.show(visitor);
    }
  }

  /** An engine takes from this for each read that it keeps waiting. */
  public Quota blockedReads() {
    return blockedReads;
  }

  public Space space() {
    long size = 0;
    long used = 0;
    for (Node node : listed) {
      LogStatistics counts = Objects.requireNonNull(node.log()).statistics();
      size += counts.size();
      used += counts.usedBytes();
    }
    return new Space(size / Node.BLOCK_SIZE, (size - used) / Node.BLOCK_SIZE, listed.size());
  }

  /** Records that serving a request threw, and returns the caller's answer. */
  public int fault(Throwable cause) {
    server.fault(cause);
    return -Errors.EIO;
  }
}
