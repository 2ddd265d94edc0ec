package org.alogfs.internal.saved;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.alogfs.client.Priority;
import org.alogfs.internal.entry.BinaryEntry;
import org.alogfs.internal.entry.Entry;
import org.alogfs.internal.entry.TextEntry;
import org.alogfs.internal.saved.format.FormatDetector;

/** All that reading some bytes gave. */
final class Saved implements ReadContext {
  final List<SavedEntry> entries = new ArrayList<>();
  final List<Section> sections = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  String failure = "";
  private final Form form;

  private Saved(InputStream in, Form form) {
    this.form = form;
    try {
      SavedLog log = FormatDetector.open(in, this);
      for (SavedEntry entry = log.next(); entry != null; entry = log.next()) {
        entries.add(entry);
        sections.add(log.section());
      }
    } catch (UnreadableLogException e) {
      failure = e.getMessage();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Saved of(String text) {
    return of(text.getBytes(UTF_8));
  }

  static Saved of(byte[] bytes) {
    return of(bytes, Form.AUTO);
  }

  static Saved of(byte[] bytes, Form form) {
    return new Saved(new ByteArrayInputStream(bytes), form);
  }

  /** Reads a byte at a time. */
  static Saved trickling(byte[] bytes) {
    return new Saved(
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] target, int offset, int length) {
            return super.read(target, offset, 1);
          }
        },
        Form.AUTO);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Takes a name, its text, another name, and so on. */
  static byte[] zip(String... members) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (int i = 0; i < members.length; i += 2) {
        out.putNextEntry(new ZipEntry(members[i]));
        out.write(members[i + 1].getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }

  List<String> logs() {
    return entries.stream().map(entry -> entry.origin().name()).toList();
  }

  List<BinaryEntry> binaries() {
    return entries.stream().map(entry -> (BinaryEntry) entry.entry()).toList();
  }

  /** Returns the kind of time, uid, pid, tid, priority, tag, text and extras of each entry. */
  List<String> fields() {
    return entries.stream().map(entry -> describe((TextEntry) entry.entry())).toList();
  }

  private static String describe(TextEntry entry) {
    return Stream.of(
            entry.stamp() == null ? "-" : entry.stamp().kind(),
            entry.uid().isEmpty() ? "-" : entry.uid().getAsInt(),
            entry.pid() == Entry.ABSENT ? "-" : entry.pid(),
            entry.tid() == Entry.ABSENT ? "-" : entry.tid(),
            Priority.letter(entry.priority()),
            entry.tag() == null ? "-" : new String(entry.tag(), UTF_8),
            new String(entry.text(), UTF_8),
            entry.extras().values())
        .map(String::valueOf)
        .collect(Collectors.joining(","));
  }

  /** Returns each text, or each payload with a char for a byte. */
  List<String> texts() {
    return entries.stream()
        .map(SavedEntry::entry)
        .map(
            entry ->
                entry instanceof TextEntry text
                    ? new String(text.text(), UTF_8)
                    : new String(((BinaryEntry) entry).payload(), ISO_8859_1))
        .toList();
  }

  @Override
  public Form form() {
    return form;
  }

  @Override
  public boolean awaitInput(int millis) {
    return true;
  }

  @Override
  public void note(String remark) {
    notes.add(remark);
  }
}
