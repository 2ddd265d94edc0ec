package org.alogfs.internal.entry;

import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * An entry that was saved as text, with the fields that its layout had.
 *
 * @param isLine whether this was one line of a message, which even when empty has a line to print
 * @param extras what only some layouts have, under its key in JSON
 */
@SuppressWarnings("ArrayRecordComponent") // Text need not be UTF-8, and entries are not compared.
public record TextEntry(
    @Nullable Stamp stamp,
    int pid,
    int tid,
    OptionalInt uid,
    int priority,
    byte @Nullable [] tag,
    byte[] text,
    boolean isLine,
    Map<String, Object> extras)
    implements Entry {
  /** The name that stood for the uid. */
  public static final String USER = "user";

  /** The app, in Android Studio's layouts. */
  public static final String PACKAGE = "package";

  /** The name of the process, where the file has it with each entry. */
  public static final String PROCESS = "process";

  /** Returns a further line of this entry's message. */
  public TextEntry withLine(byte[] line) {
    return new TextEntry(stamp, pid, tid, uid, priority, tag, line, true, extras);
  }

  public @Nullable String extra(String key) {
    return extras.get(key) instanceof String value ? value : null;
  }
}
