package org.alogfs.internal.shared;

/**
 * The shared state's layout: its sections in order, and the fields of each. Native byte order. The
 * rings are not here, but each in a file of its own. Only pages that are touched cost memory.
 *
 * <p>docs/architecture.md says in which order these are written, and why. Every JVM of a server
 * runs the same code, so this may change freely.
 */
public final class Layout {
  /** A run of whole pages. */
  public record Section(int offset, int length) {
    private static final int PAGE = 4096;

    private Section next(int bytes) {
      return new Section(end(), (bytes + PAGE - 1) & -PAGE);
    }

    int end() {
      return offset + length;
    }
  }

  public static final Section HEADER = new Section(0, 0).next(Header.BYTES);

  // As clients see them: docs/protocol.md.
  public static final Section NOTICE = HEADER.next(256);
  public static final Section PROPERTIES = NOTICE.next(2 << 20);

  // Each of these is a SharedText.
  /** What the first JVM found out or decided while it started. */
  public static final Section SAVED_VALUES = PROPERTIES.next(256 << 10);

  public static final Section PRUNE_RULES = SAVED_VALUES.next(8 << 10);
  public static final Section EVENT_TAGS = PRUNE_RULES.next(4 << 20);
  public static final Section LAST_ERROR = EVENT_TAGS.next(16 << 10);

  /** The FUSE request being served, as the kernel put it there. Its unique is 0 between two. */
  public static final Section INBOX = LAST_ERROR.next(68 << 10);

  public static final Section STEP = INBOX.next(Step.BYTES);
  public static final Section NODES = STEP.next(Node.COUNT * Node.BYTES);
  public static final Section HANDLES = NODES.next(Handle.COUNT * Handle.BYTES);

  /** The start of each request that waits for its answer. A unique of 0 marks a free place. */
  public static final Section HELD = HANDLES.next(Held.COUNT * Held.BYTES);

  /** A MessageBatch that logdw's datagrams are received into. */
  public static final Section DATAGRAMS = HELD.next(272 << 10);

  public static final Section INTAKE = DATAGRAMS.next(Intake.BYTES);

  /** A MessageBatch that is sent to the journal. */
  public static final Section JOURNAL_BATCH = INTAKE.next(Journal.BATCH * (65 << 10));

  public static final Section JOURNAL = JOURNAL_BATCH.next(Journal.BYTES);

  /** A ring of the text that 'run --logcat' has yet to print. */
  public static final Section ECHO_TEXT = JOURNAL.next(2 << 20);

  public static final Section ECHO = ECHO_TEXT.next(Echo.BYTES);

  public static final int BYTES = ECHO.end();

  private Layout() {}

  /** The server as a whole. */
  public static final class Header {
    /** Not 0 once a JVM has begun to fill the state. */
    static final int IN_USE = 0;

    /** Not 0 once 'alogfs unmount' has been told yes. */
    public static final int STOPPING = 8;

    public static final int FAULTS = 16;
    static final int BYTES = 24;
  }

  /** A text that is replaced in one step: two halves, of which one is in force. */
  static final class Text {
    /** Twice the length, plus which half. */
    static final int CURRENT = 0;

    static final int HALVES = 8;
  }

  /** How far the direct engine has got with what cannot simply be done again. */
  public static final class Step {
    /** The write that was last begun, and how many entries its log had had before. */
    public static final int WRITE_UNIQUE = 0;

    public static final int WRITTEN_BEFORE = 8;

    /** The read whose reply is being sent, its handle, and that handle's fields once it is. */
    public static final int READ_UNIQUE = 16;

    public static final int READ_HANDLE = 24;
    public static final int READ_PLACE = 32;
    public static final int READ_LOST = 40;

    /** The request that was last served again after a death. */
    public static final int RETRIED_UNIQUE = 48;

    /** No place at or past these has been used. */
    public static final int HANDLES_USED = 56;

    public static final int HELD_USED = 64;
    static final int BYTES = 72;
  }

  /** A node's attributes, by inode. */
  public static final class Node {
    public static final int TIME = 0;
    public static final int PERMISSIONS = 8;
    public static final int UID = 12;
    public static final int GID = 16;
    public static final int BYTES = 24;
    static final int COUNT = 128;
  }

  /** An open file, by the number that the kernel knows it by. */
  public static final class Handle {
    /** 0 for a free place. */
    public static final int INODE = 0;

    public static final int OPEN_UNIQUE = 8;

    /** The reader is past the entry with this sequence number. */
    public static final int PLACE = 16;

    public static final int LOST = 24;

    /** The kernel's poll handle, or 0. */
    public static final int POLLER = 32;

    public static final int OPEN_FLAGS = 40;
    public static final int PID = 44;
    public static final int UID = 48;
    public static final int SEES_ALL = 52;
    public static final int HEADER_VERSION = 56;
    public static final int APPENDS_SEQUENCE = 60;
    public static final int BYTES = 64;

    /** More than the quotas allow. */
    static final int COUNT = 80 << 10;
  }

  /** A request that waits. */
  public static final class Held {
    public static final int BYTES = 96;
    public static final int COUNT = 64 << 10;
  }

  /** How far the batch of datagrams has been stored. */
  public static final class Intake {
    /** One more than the place of the datagram being stored, or 0. */
    public static final int STORING = 0;

    /** How many entries its log had had before. */
    public static final int WRITTEN_BEFORE = 8;

    /** One more than the place of the datagram being stored again after a death, or 0. */
    public static final int RETRYING = 16;

    /** A count for each cause for which a datagram is in no log. */
    public static final int DROPS = 24;

    static final int BYTES = DROPS + 6 * Long.BYTES;
  }

  /** How far the journal has been served. */
  public static final class Journal {
    public static final int BATCH = 16;

    /** The sequence number of the last entry that was sent. */
    public static final int PLACE = 0;

    public static final int SENT = 8;
    public static final int LOST = 16;

    /** The sequence number of each message in the batch. */
    public static final int SEQUENCES = 24;

    static final int BYTES = SEQUENCES + BATCH * Long.BYTES;
  }

  /** How far 'run --logcat' has got. Its two records take turns, so that each changes as one. */
  public static final class Echo {
    /** The bytes ever printed. */
    public static final int HEAD = 0;

    /** The offset of the record in force, or 0. */
    public static final int CURRENT = 8;

    public static final int FIRST_RECORD = 16;
    public static final int SECOND_RECORD = 40;

    // In a record: the bytes ever added, the last entry dealt with, and how many are not shown.
    public static final int TAIL = 0;
    public static final int SEQUENCE = 8;
    public static final int DROPPED = 16;

    static final int BYTES = 64;
  }
}
