package org.alogfs.internal.direct;

/**
 * The FUSE protocol's layouts, as far as we use them: each class is the struct of that name in
 * linux/fuse.h, and holds its offsets. They are the same on every CPU, in its byte order.
 *
 * <pre>
 * request:  InHeader  | the opcode's ...In | a name, or the bytes written
 * reply:    OutHeader | the opcode's ...Out, or the bytes read
 * </pre>
 */
final class Wire {
  static final int MAJOR = 7;

  /** The newest minor version whose features we use. */
  static final int MINOR = 38;

  /** From here on the layouts below hold, and there are ioctl and poll. */
  static final int OLDEST_MINOR = 12;

  /** From here on (Linux 4.20) an interrupt's unique is its request's with this bit set. */
  static final int MINOR_WITH_INTERRUPT_BIT = 28;

  static final long INTERRUPT_BIT = 1;

  private Wire() {}

  static final class Opcode {
    static final int LOOKUP = 1;
    static final int FORGET = 2;
    static final int GETATTR = 3;
    static final int SETATTR = 4;
    static final int SYMLINK = 6;
    static final int MKNOD = 8;
    static final int MKDIR = 9;
    static final int UNLINK = 10;
    static final int RMDIR = 11;
    static final int RENAME = 12;
    static final int LINK = 13;
    static final int OPEN = 14;
    static final int READ = 15;
    static final int WRITE = 16;
    static final int STATFS = 17;
    static final int RELEASE = 18;
    static final int FSYNC = 20;
    static final int INIT = 26;
    static final int OPENDIR = 27;
    static final int READDIR = 28;
    static final int RELEASEDIR = 29;
    static final int CREATE = 35;
    static final int INTERRUPT = 36;
    static final int DESTROY = 38;
    static final int IOCTL = 39;
    static final int POLL = 40;
    static final int NOTIFY_REPLY = 41;
    static final int BATCH_FORGET = 42;
    static final int RENAME2 = 45;
  }

  static final class InHeader {
    static final int LENGTH = 0;
    static final int OPCODE = 4;
    static final int UNIQUE = 8;
    static final int NODE_ID = 16;
    static final int UID = 24;
    static final int GID = 28;
    static final int PID = 32;
    static final int BYTES = 40;
  }

  static final class OutHeader {
    static final int LENGTH = 0;
    static final int ERROR = 4;
    static final int UNIQUE = 8;
    static final int BYTES = 16;
  }

  /** fuse_init_in, and fuse_init_out, which starts the same. */
  static final class Init {
    static final int MAJOR = 0;
    static final int MINOR = 4;
    static final int MAX_READAHEAD = 8;
    static final int FLAGS = 12;
    static final int MAX_WRITE = 20;
    static final int MAX_PAGES = 28;
    static final int OUT_BYTES = 64;
    static final int OUT_BYTES_BEFORE_MINOR_23 = 24;

    static final int FLAG_MAX_PAGES = 1 << 22;
  }

  static final class Attr {
    static final int INO = 0;
    static final int SIZE = 8;
    static final int BLOCKS = 16;
    static final int ATIME = 24;
    static final int MTIME = 32;
    static final int CTIME = 40;
    static final int MODE = 60;
    static final int NLINK = 64;
    static final int UID = 68;
    static final int GID = 72;
    static final int BLKSIZE = 80;
    static final int BYTES = 88;
  }

  static final class EntryOut {
    static final int NODE_ID = 0;
    static final int ENTRY_VALID = 16;
    static final int ATTR_VALID = 24;
    static final int ATTR = 40;
    static final int BYTES = ATTR + Attr.BYTES;
  }

  static final class AttrOut {
    static final int ATTR_VALID = 0;
    static final int ATTR = 16;
    static final int BYTES = ATTR + Attr.BYTES;
  }

  static final class SetattrIn {
    static final int VALID = 0;
    static final int MTIME = 40;
    static final int MODE = 68;
    static final int UID = 76;
    static final int GID = 80;

    static final int VALID_MODE = 1;
    static final int VALID_UID = 1 << 1;
    static final int VALID_GID = 1 << 2;
    static final int VALID_SIZE = 1 << 3;
    static final int VALID_MTIME = 1 << 5;
  }

  static final class OpenIn {
    static final int FLAGS = 0;
  }

  static final class OpenOut {
    static final int FH = 0;
    static final int OPEN_FLAGS = 8;
    static final int BYTES = 16;

    static final int DIRECT_IO = 1;
    static final int NONSEEKABLE = 1 << 2;
    static final int STREAM = 1 << 4;
    static final int NOFLUSH = 1 << 5;
    static final int PARALLEL_DIRECT_WRITES = 1 << 6;
  }

  /** Every request on an open file starts with its handle. */
  static final class FileIn {
    static final int FH = 0;
  }

  static final class ReadIn {
    static final int OFFSET = 8;
    static final int SIZE = 16;
    static final int READ_FLAGS = 20;
    static final int FLAGS = 32;

    static final int HAS_LOCK_OWNER = 1 << 1;
  }

  static final class WriteIn {
    static final int OFFSET = 8;
    static final int SIZE = 16;
    static final int FLAGS = 32;
    static final int BYTES = 40;
  }

  static final class WriteOut {
    static final int SIZE = 0;
    static final int BYTES = 8;
  }

  static final class StatfsOut {
    static final int BLOCKS = 0;
    static final int BFREE = 8;
    static final int BAVAIL = 16;
    static final int FILES = 24;
    static final int BSIZE = 40;
    static final int NAMELEN = 44;
    static final int FRSIZE = 48;
    static final int BYTES = 80;
  }

  static final class InterruptIn {
    static final int UNIQUE = 0;
  }

  static final class IoctlIn {
    static final int CMD = 12;
    static final int ARG = 16;
  }

  static final class IoctlOut {
    static final int RESULT = 0;
    static final int BYTES = 16;
  }

  static final class PollIn {
    static final int KH = 8;
    static final int FLAGS = 16;

    static final int SCHEDULE_NOTIFY = 1;
  }

  static final class PollOut {
    static final int REVENTS = 0;
    static final int BYTES = 8;
  }

  /** Sent unasked: the header has no unique, and this code in place of the error. */
  static final class NotifyPollWakeupOut {
    static final int CODE = 1;
    static final int KH = 0;
    static final int BYTES = 8;
  }

  /** Each is padded to a multiple of eight bytes. */
  static final class Dirent {
    static final int INO = 0;
    static final int OFF = 8;
    static final int NAMELEN = 16;
    static final int TYPE = 20;
    static final int NAME = 24;
  }
}
