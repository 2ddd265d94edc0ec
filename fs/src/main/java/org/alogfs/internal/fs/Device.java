package org.alogfs.internal.fs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.alogfs.driver.Abi;
import org.alogfs.internal.core.Access;
import org.alogfs.internal.core.Attributes;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Quota;
import org.jspecify.annotations.Nullable;

/**
 * The mounted directory as every engine sees it: a fixed set of nodes, and handles. Thread-safe.
 */
public final class Device {
  public static final long ROOT_INODE = 1;
  public static final int MAX_NAME_LENGTH = 64;

  /** How 'alogfs status' and 'alogfs unmount' reach the server. It is not listed. */
  public static final String CONTROL_FILE = ".control";

  public static final String STOP_WORD = "stop";

  /** What df shows, in blocks of {@link Node#BLOCK_SIZE}. */
  public record Space(long blocks, long freeBlocks, long files) {}

  // docs/limits.md states these.
  private final Quota logHandles = new Quota(4096, 32768);
  private final Quota controlHandles = new Quota(8, 32);
  private final Quota blockedReads = new Quota(4096, 32768);

  private final List<Node> nodes = new ArrayList<>();
  private final HandleTable handles = new HandleTable();
  private final AtomicLong faults = new AtomicLong();
  private final String engineName;
  private final Runnable stop;
  private volatile int mountId;

  /** The logs are listed in the map's order. Stop is run when the owner asks the server to end. */
  public Device(Map<String, Log> logs, Attributes access, String engineName, Runnable stop) {
    this.engineName = engineName;
    this.stop = stop;
    add("", null, new Attributes(0755, access.uid(), access.gid(), access.time()));
    add(CONTROL_FILE, null, new Attributes(0644, access.uid(), access.gid(), access.time()));
    logs.forEach(
        (name, log) -> nodes.add(new Node(ROOT_INODE + nodes.size(), name, log, log.access())));
  }

  private void add(String name, @Nullable Log log, Attributes attributes) {
    nodes.add(new Node(ROOT_INODE + nodes.size(), name, log, new Access(attributes)));
  }

  /** Lets 'alogfs unmount' tell the server's own mount from a bind of it. */
  public void mountedAs(int id) {
    mountId = id;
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

  /** Returns the nodes that the directory lists. */
  public List<Node> logs() {
    return nodes.subList(2, nodes.size());
  }

  /** Returns a handle's number, or a negated errno. */
  public long open(Node node, int flags, Requester opener) {
    Log log = node.log();
    return log == null
        ? handles.add(controlHandles, opener.euid(), () -> new ControlHandle(status(opener), stop))
        : handles.add(logHandles, opener.euid(), () -> new LogHandle(node, log, flags, opener));
  }

  public Handle handle(long number) {
    return handles.get(number);
  }

  public void release(long number) {
    handles.remove(number);
  }

  /** An engine takes from this for each read that it keeps waiting. */
  public Quota blockedReads() {
    return blockedReads;
  }

  public Space space() {
    long size = 0;
    long used = 0;
    for (Node node : nodes) {
      Log log = node.log();
      if (log != null) {
        size += log.size();
        used += log.statistics().usedBytes();
      }
    }
    return new Space(size / Node.BLOCK_SIZE, (size - used) / Node.BLOCK_SIZE, logs().size());
  }

  /** Records that serving a request threw, and returns the caller's answer. */
  public int fault(Throwable cause) {
    // The first, second, fourth and so on: a fault on every write must not flood the journal.
    if (Long.bitCount(faults.incrementAndGet()) == 1) {
      System.err.println("alogfs: internal error, answered with EIO: " + cause);
    }
    return -Errors.EIO;
  }

  private DeviceStatus status(Requester asker) {
    List<DeviceStatus.LogState> logs = new ArrayList<>();
    Abi abi = Abi.V1;
    for (Node node : nodes) {
      Log log = node.log();
      if (log != null) {
        abi = log.abi();
        logs.add(status(node, log, asker));
      }
    }
    long pid = ProcessHandle.current().pid();
    return new DeviceStatus(
        pid, mountId, engineName, abi.number(), logHandles.held(), faults.get(), logs);
  }

  private DeviceStatus.LogState status(Node node, Log log, Requester asker) {
    boolean readsAll =
        asker.mayRead(node) && (log.abi() == Abi.V1 || asker.at(node).isPrivileged());
    List<DeviceStatus.Reader> shown = new ArrayList<>();
    List<LogHandle> readers = handles.readersOf(node);
    for (LogHandle handle : readers) {
      DeviceStatus.Reader reader = handle.status();
      if (readsAll || reader.uid() == Integer.toUnsignedLong(asker.euid())) {
        shown.add(reader);
      }
    }
    return new DeviceStatus.LogState(
        node.name(), log.statistics(), readers.size() - shown.size(), shown);
  }
}
