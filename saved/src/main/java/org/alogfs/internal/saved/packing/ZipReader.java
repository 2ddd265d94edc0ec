package org.alogfs.internal.saved.packing;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.alogfs.internal.saved.UnreadableLogException;
import org.alogfs.internal.saved.input.InputWindow;
import org.alogfs.internal.saved.input.Spool;
import org.jspecify.annotations.Nullable;

/**
 * Reads a zip from its start, so that it may come through a pipe. The JDK's reader refuses zips
 * that were written to a pipe, and takes a cut or a corrupt header for the end.
 */
public final class ZipReader {
  private static final long MEMBER = 0x04034b50;
  private static final long DIRECTORY_ENTRY = 0x02014b50;
  private static final long DIRECTORY_SIGNATURE = 0x05054b50;
  private static final long ZIP64_END = 0x06064b50;
  private static final long ZIP64_LOCATOR = 0x07064b50;
  private static final long END = 0x06054b50;
  private static final int END_BYTES = 22;

  private final PackedInput in;
  private final Inflation inflation;
  private final boolean hasDirectory;
  private final byte[] discarded = new byte[16 << 10];
  private @Nullable ZipHeader header;
  private @Nullable ZipMember member;

  /** How many members have come that the directory at the end has not listed yet. */
  private long unlisted;

  public ZipReader(InputWindow packed) {
    this(packed, true);
  }

  private ZipReader(InputWindow packed, boolean hasDirectory) {
    this.hasDirectory = hasDirectory;
    in = new PackedInput(packed, "zip");
    inflation = new Inflation(in);
  }

  /** Takes a file's first bytes, with a char for each. */
  public static boolean isZip(String head) {
    // The last marks a zip that might have been split into several files.
    return head.startsWith("PK\3\4") || head.startsWith("PK\5\6") || head.startsWith("PK\7\10");
  }

  /** Goes to the next member, and returns its name, or null at the end. */
  public @Nullable String next() throws IOException {
    finishMember();
    if (!hasDirectory && !in.window.has(1)) {
      return null;
    }
    while (in.peek(0, 4) != MEMBER) {
      // Zips that were joined with cat are read as one.
      if (skipRecord() && !(in.hasMoreThanPadding() && in.peek(0, 1) == 'P')) {
        return null;
      }
    }
    header = ZipHeader.peek(in);
    unlisted++;
    return header.name();
  }

  /** Returns what is in the member. */
  public InputStream open() throws IOException {
    String obstacle = Objects.requireNonNull(header).obstacle();
    if (obstacle != null) {
      throw UnreadableLogException.damaged(
          obstacle + ", which logcat does not read. Use: 7z x -so FILE | logcat --input -");
    }
    return beginMember();
  }

  /** Copies the member, still packed, so that a spool becomes a zip of such members. */
  public void copyTo(Spool spool) throws IOException {
    in.copy = spool;
    try {
      finishMember();
    } finally {
      in.copy = null;
    }
  }

  /** Returns a reader of the members that were copied to a spool. */
  public static ZipReader of(Spool copies) throws IOException {
    return new ZipReader(new InputWindow(copies.read(0, copies.size())), false);
  }

  private ZipMember beginMember() throws IOException {
    ZipHeader begun = Objects.requireNonNull(header);
    in.skip(begun.length());
    member = new ZipMember(in, begun, inflation);
    return member;
  }

  private void finishMember() throws IOException {
    if (header != null) {
      ZipMember rest = member != null ? member : beginMember();
      while (rest.read(discarded, 0, discarded.length) >= 0) {
        // Only the end of the data shows where the next header is.
      }
    }
    header = null;
    member = null;
  }

  /** Skips a record of the directory, and returns whether it was the last. */
  private boolean skipRecord() throws IOException {
    long signature = in.peek(0, 4);
    if (signature == DIRECTORY_ENTRY) {
      unlisted--;
      in.skip(46 + in.peek(28, 2) + in.peek(30, 2) + in.peek(32, 2));
    } else if (signature == ZIP64_END) {
      in.skip(12 + in.peek(4, 4));
    } else if (signature == ZIP64_LOCATOR) {
      in.skip(20);
    } else if (signature == DIRECTORY_SIGNATURE) {
      in.skip(6 + in.peek(4, 2));
    } else if (signature == ZipMember.DESCRIPTOR) {
      in.skip(4);
    } else if (signature == END && unlisted >= 0) {
      in.skip(END_BYTES + in.peek(END_BYTES - 2, 2));
    } else {
      throw in.corrupt(signature == END ? "a member is missing" : "a header is corrupt");
    }
    return signature == END;
  }
}
