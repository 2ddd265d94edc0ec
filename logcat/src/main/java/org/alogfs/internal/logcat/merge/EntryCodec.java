package org.alogfs.internal.logcat.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.ProcessName;
import org.alogfs.internal.entry.Stamp;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.logcat.entry.SourceEntry;
import org.alogfs.internal.logcat.entry.SourceLog;
import org.alogfs.internal.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Writes a section's entries as bytes, or reads them back. An entry starts with flags, and has its
 * log, its process and its extras only where they differ from those of the entry before.
 */
final class EntryCodec {
  private static final int NEW_LOG = 1;
  private static final int NEW_PROCESS = 2;
  private static final int NEW_EXTRAS = 4;
  private static final int IS_BINARY = 8;
  private static final int HAS_STAMP = 16;
  private static final int HAS_UID = 32;
  private static final int IS_LINE = 64;
  private static final int ABSENT = -1;
  private static final List<Stamp.Kind> KINDS = List.of(Stamp.Kind.values());

  /** An extra that is no string, as JSON. Nothing but the printing of JSON looks at those. */
  private record Printed(String json) {
    @Override
    public String toString() {
      return json;
    }
  }

  private SourceLog log = new SourceLog("", "");
  private @Nullable ProcessName process;
  private Map<String, Object> extras = Map.of();

  static ByteBuffer allocate(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
  }

  /** Returns false, having changed nothing, if the entry does not fit. */
  boolean write(SourceEntry item, ByteBuffer out) {
    int start = out.position();
    try {
      out.put((byte) 0);
      int flags = writeChanges(item, out);
      if (item.entry() instanceof TextEntry text) {
        flags |= writeText(text, out);
        extras = text.extras();
      } else if (item.entry() instanceof BinaryEntry binary) {
        put(binary.toBytes(), out).put((byte) (binary.logId().isPresent() ? 1 : 0));
        flags |= IS_BINARY;
      }
      out.put(start, (byte) flags);
    } catch (BufferOverflowException e) {
      out.position(start);
      return false;
    }
    log = item.log();
    process = item.process();
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // Equal but distinct ones only cost a few bytes.
  private int writeChanges(SourceEntry item, ByteBuffer out) {
    ProcessName name = item.process();
    if (item.log() != log) {
      put(item.log().path(), put(item.log().name(), out));
    }
    if (name != process) {
      put(name == null ? "" : name.text(), out).put((byte) (name != null && name.isCut() ? 1 : 0));
    }
    return (item.log() != log ? NEW_LOG : 0) | (name != process ? NEW_PROCESS : 0);
  }

  private int writeText(TextEntry text, ByteBuffer out) {
    int flags = text.isLine() ? IS_LINE : 0;
    if (!text.extras().equals(extras)) {
      flags |= NEW_EXTRAS;
      out.put((byte) text.extras().size());
      for (Map.Entry<String, Object> extra : text.extras().entrySet()) {
        Object value = extra.getValue();
        put(extra.getKey(), out).put((byte) (value instanceof String ? 1 : 0));
        put(value instanceof String string ? string : Json.of(value), out);
      }
    }
    Stamp stamp = text.stamp();
    if (stamp != null) {
      flags |= HAS_STAMP;
      out.put((byte) KINDS.indexOf(stamp.kind())).putLong(stamp.seconds());
      out.putInt(stamp.nanos()).putInt(stamp.offset());
    }
    out.putInt(text.pid()).putInt(text.tid());
    if (text.uid().isPresent()) {
      flags |= HAS_UID;
      out.putInt(text.uid().getAsInt());
    }
    put(text.text(), put(text.tag(), out.putInt(text.priority())));
    return flags;
  }

  SourceEntry read(ByteBuffer in) {
    int flags = in.get();
    if ((flags & NEW_LOG) != 0) {
      log = new SourceLog(string(in), string(in));
    }
    if ((flags & NEW_PROCESS) != 0) {
      ProcessName name = new ProcessName(string(in), in.get() != 0);
      process = name.text().isEmpty() ? null : name;
    }
    Entry entry =
        (flags & IS_BINARY) != 0
            ? new BinaryEntry(bytes(in.getInt(), in), in.get() != 0)
            : readText(flags, in);
    return new SourceEntry(log, entry, process);
  }

  private TextEntry readText(int flags, ByteBuffer in) {
    if ((flags & NEW_EXTRAS) != 0) {
      extras = new LinkedHashMap<>(4);
      for (int count = in.get(); count > 0; count--) {
        extras.put(string(in), in.get() != 0 ? string(in) : new Printed(string(in)));
      }
    }
    Stamp stamp =
        (flags & HAS_STAMP) != 0
            ? new Stamp(KINDS.get(in.get()), in.getLong(), in.getInt(), in.getInt())
            : null;
    int pid = in.getInt();
    int tid = in.getInt();
    OptionalInt uid = (flags & HAS_UID) != 0 ? OptionalInt.of(in.getInt()) : OptionalInt.empty();
    int priority = in.getInt();
    int tagLength = in.getInt();
    byte[] tag = tagLength == ABSENT ? null : bytes(tagLength, in);
    byte[] text = bytes(in.getInt(), in);
    return new TextEntry(stamp, pid, tid, uid, priority, tag, text, (flags & IS_LINE) != 0, extras);
  }

  private static ByteBuffer put(byte @Nullable [] bytes, ByteBuffer out) {
    return bytes == null ? out.putInt(ABSENT) : out.putInt(bytes.length).put(bytes);
  }

  private static ByteBuffer put(String text, ByteBuffer out) {
    return put(text.getBytes(UTF_8), out);
  }

  private static byte[] bytes(int length, ByteBuffer in) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  private static String string(ByteBuffer in) {
    return new String(bytes(in.getInt(), in), UTF_8);
  }
}
