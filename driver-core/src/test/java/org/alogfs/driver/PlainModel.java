package org.alogfs.driver;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The driver with no ring: every entry is kept, and a position is an index into them. */
final class PlainModel {
  record Entry(Caller writer, long nanos, byte[] payload) {}

  static final class Reader {
    int next;
    int lost;
    int headerSize = 20;
    boolean seesAll = true;
  }

  final List<Entry> entries = new ArrayList<>();
  final List<Reader> readers = new ArrayList<>();
  final Reader head = new Reader();
  private final int storedHeader;

  PlainModel(Abi abi) {
    storedHeader = abi == Abi.V1 ? 20 : 24;
    readers.add(head);
  }

  Reader open(Caller caller) {
    Reader reader = new Reader();
    reader.next = head.next;
    reader.seesAll = storedHeader == 20 || caller.isPrivileged();
    readers.add(reader);
    return reader;
  }

  int bytesFrom(int index) {
    return entries.stream().skip(index).mapToInt(e -> storedHeader + e.payload().length).sum();
  }

  void write(Entry entry) {
    int length = storedHeader + entry.payload().length;
    for (Reader reader : readers) {
      int unread = bytesFrom(reader.next);
      while (unread + length >= Entries.SIZE && unread - bytesFrom(reader.next) < length) {
        reader.next++;
        reader.lost++;
      }
    }
    entries.add(entry);
  }

  void flush() {
    readers.forEach(reader -> reader.next = entries.size());
  }

  /** The bytes of the reader's next entry; none if there is none. */
  byte[] peek(Reader reader, Caller caller) {
    for (; reader.next < entries.size(); reader.next++) {
      Entry entry = entries.get(reader.next);
      if (reader.seesAll || entry.writer().euid() == caller.euid()) {
        return encode(entry, reader.headerSize);
      }
    }
    return new byte[0];
  }

  private static byte[] encode(Entry entry, int headerSize) {
    ByteBuffer bytes = Entries.buffer(headerSize + entry.payload().length);
    bytes.putShort((short) entry.payload().length).putShort((short) (headerSize == 24 ? 24 : 0));
    bytes.putInt(entry.writer().pid()).putInt(entry.writer().tid());
    bytes.putInt((int) (entry.nanos() / 1_000_000_000));
    bytes.putInt((int) (entry.nanos() % 1_000_000_000));
    if (headerSize == 24) {
      bytes.putInt(entry.writer().euid());
    }
    return bytes.put(entry.payload()).array();
  }
}
