package org.alogfs.internal.linux;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringTokenizer;

/** What /proc says of a thread at one instant. One that cannot be seen has no id and no rights. */
public final class ProcThread {
  public static final int CAP_DAC_OVERRIDE = 1;
  public static final int CAP_SYSLOG = 34;

  private static final int MOST_ANCESTORS = 256;

  /** In /proc/N/stat, counted from the field after the name. */
  private static final int START_TIME_FIELD = 19;

  private static final long NANOS_IN_A_TICK = 10_000_000;

  /** Its directory's name in /proc; 0, which names none, if that is unknown. */
  private final int number;

  private final String status;

  public ProcThread(int tid) {
    this.number = numberInProc(tid);
    this.status = Proc.read(number + "/status");
  }

  private static int numberInProc(int tid) {
    return Proc.isOurs() ? tid : Pidfd.numberInProc(tid);
  }

  /** Another namespace's /proc would answer in its own numbers. */
  public OptionalInt threadGroup() {
    return Proc.isOurs() ? firstOf(field("Tgid")) : OptionalInt.empty();
  }

  /** A zombie counts as ended once its last thread has, for then its files are closed. */
  public boolean hasEnded() {
    return status.isEmpty()
        || (status.contains("\nState:\tZ") && status.contains("\nThreads:\t1\n"));
  }

  public boolean isStopped() {
    return status.contains("\nState:\tT");
  }

  public boolean hasArgumentWith(String text) {
    return Proc.read(number + "/cmdline").contains(text);
  }

  /** Returns whether this is its real, effective, saved or file system uid. */
  public boolean hasUid(int uid) {
    return Collections.list(field("Uid")).contains(Integer.toUnsignedString(uid));
  }

  /** Returns its real uid. */
  public OptionalInt uid() {
    return firstOf(field("Uid"));
  }

  /** Returns the nanoseconds from the boot to its start, suspends included, as /proc says now. */
  public OptionalLong uptimeAtStart() {
    String stat = Proc.read(number + "/stat");
    // Its name comes before these fields, and may hold spaces and parentheses.
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", -1);
    return fields.length > START_TIME_FIELD
        ? OptionalLong.of(Long.parseLong(fields[START_TIME_FIELD]) * NANOS_IN_A_TICK)
        : OptionalLong.empty();
  }

  /** Returns whether this is its effective group or one of its supplementary ones. */
  public boolean isInGroup(int gid) {
    String wanted = Integer.toUnsignedString(gid);
    List<Object> realThenEffective = Collections.list(field("Gid"));
    return (realThenEffective.size() >= 2 && realThenEffective.get(1).equals(wanted))
        || Collections.list(field("Groups")).contains(wanted);
  }

  /** Anyone has every capability in a user namespace of their own, so only ours counts. */
  public boolean hasCapability(int capability) {
    StringTokenizer mask = field("CapEff");
    return mask.hasMoreTokens()
        && (Long.parseUnsignedLong(mask.nextToken(), 16) >>> capability & 1) != 0
        && Proc.read(number + "/uid_map").equals(Proc.read("self/uid_map"));
  }

  /** Returns whether all its ancestors can be seen, and neither it nor any of them is this one. */
  public boolean isKnownNotToDescendFrom(ProcThread ancestor) {
    String next = status;
    for (int depth = 0; depth < MOST_ANCESTORS && ancestor.number != 0; depth++) {
      OptionalInt parent = firstOf(field(next, "PPid"));
      if (parent.isEmpty() || firstOf(field(next, "Tgid")).orElse(0) == ancestor.number) {
        return false;
      }
      if (parent.getAsInt() == 0) {
        return true;
      }
      next = Proc.read(parent.getAsInt() + "/status");
    }
    return false;
  }

  public boolean isKnownToShareOurMounts() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/" + number + "/ns/mnt"))
          .equals(Files.readSymbolicLink(Path.of("/proc/self/ns/mnt")));
    } catch (IOException hidden) {
      return false;
    }
  }

  /** Returns whether our user namespace has this group; without namespaces, every group exists. */
  public static boolean isMappedGroup(int gid) {
    String map = Proc.read("self/gid_map");
    for (StringTokenizer ranges = new StringTokenizer(map); ranges.hasMoreTokens(); ) {
      long offset = Integer.toUnsignedLong(gid) - Long.parseLong(ranges.nextToken());
      ranges.nextToken();
      if (offset < Long.parseLong(ranges.nextToken()) && offset >= 0) {
        return true;
      }
    }
    return map.isEmpty();
  }

  /** Reads four bytes of a thread's memory. This waits for as long as their page takes to load. */
  public static OptionalInt readInt(int tid, long address) {
    byte[] bytes = new byte[Integer.BYTES];
    try (RandomAccessFile memory =
        new RandomAccessFile("/proc/" + numberInProc(tid) + "/mem", "r")) {
      memory.seek(address);
      memory.readFully(bytes);
    } catch (IOException unreadable) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).getInt());
  }

  private static OptionalInt firstOf(StringTokenizer numbers) {
    return numbers.hasMoreTokens()
        ? OptionalInt.of(Integer.parseUnsignedInt(numbers.nextToken()))
        : OptionalInt.empty();
  }

  private StringTokenizer field(String name) {
    return field(status, name);
  }

  /** The kernel escapes newlines in a thread's name, so a name cannot pose as a field. */
  private static StringTokenizer field(String status, String name) {
    int start = status.indexOf("\n" + name + ":");
    return new StringTokenizer(
        start < 0
            ? ""
            : status.substring(start + name.length() + 2, status.indexOf('\n', start + 1)));
  }
}
