package org.alogfs.internal.adb.keys;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** The keys that may connect, one a line. A change of the file counts at once. Thread-safe. */
public final class KeyFile {
  private static final int MAX_BYTES = 256 << 10;
  private static final int MAX_BAD_LINES_NAMED = 5;

  /**
   * A key is ASCII, so without byte-order marks and zeros it is the same in UTF-8, 16 and 32. One
   * charset would not do for the whole file, since the line that allows a key is added in ASCII.
   */
  private static final Pattern ENCODING = Pattern.compile("\\xef\\xbb\\xbf|[\\xfe\\xff\\x00]");

  private final Path path;
  private final Consumer<String> reports;
  private String text = "";
  private List<AdbKey> keys = List.of();
  private boolean hasBadLines;

  /** A pipe, as from the shell's {@code <(...)}, can be read only once. */
  private boolean isPipe;

  private KeyFile(Path path, Consumer<String> reports) {
    this.path = path;
    this.reports = reports;
  }

  /** Takes null for the user's own key, which need not exist yet: adb makes it at its first use. */
  public static KeyFile open(@Nullable Path named, Consumer<String> reports) {
    KeyFile file = new KeyFile(named != null ? named : usersOwn(), reports);
    if (named == null && Files.notExists(file.path)) {
      reports.accept(
          "nobody can connect until "
              + file.path
              + " exists. 'adb start-server' makes it; --keys names another file.");
      return file;
    }
    file.readFirst();
    return file;
  }

  /** Returns the same list for as long as the file is unchanged, and none if it is unreadable. */
  public synchronized List<AdbKey> keys() {
    try {
      if (!isPipe) {
        read();
      }
    } catch (IOException e) {
      reports.accept("cannot read " + path + ", so nobody can connect: " + UserError.reason(e));
      text = "";
      keys = List.of();
    }
    return keys;
  }

  /** Says that a peer has offered this key, and how to allow it. */
  public void reportRefusal(AdbKey key, String peer) {
    String name = "'" + path.toAbsolutePath().toString().replace("'", "'\\''") + "'";
    reports.accept(
        ("refused the key of '" + key.comment() + "' from " + peer + ", which is not in " + path)
            // adb ends its own file without a newline, so the new line brings one.
            + (". If you know it, allow it with: printf '\\n%s\\n' " + key.base64())
            + (" >> " + name));
  }

  private static Path usersOwn() {
    String home = System.getenv("HOME");
    return Path.of(
        home == null || home.isEmpty() ? System.getProperty("user.home") : home,
        ".android/adbkey.pub");
  }

  private synchronized void readFirst() {
    String remedy = "Give --keys a file with the line of each adbkey.pub that may connect.";
    try {
      read();
    } catch (IOException e) {
      throw new UserError("cannot read %s: %s. %s", path, UserError.reason(e), remedy);
    }
    isPipe = !Files.isRegularFile(path);
    if (keys.isEmpty() && (hasBadLines || isPipe)) {
      throw new UserError("%s holds no public key of adb's. %s", path, remedy);
    }
    if (keys.isEmpty()) {
      reports.accept("nobody can connect until " + path + " lists a key.");
    }
  }

  private void read() throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IOException("It is over 256 KiB");
      }
      String now = ENCODING.matcher(new String(bytes, ISO_8859_1)).replaceAll("");
      if (!now.equals(text)) {
        text = now;
        parse(now.lines().map(String::strip).toList());
      }
    }
  }

  private void parse(List<String> lines) {
    List<AdbKey> found = new ArrayList<>();
    List<String> bad = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      AdbKey key = AdbKey.parse(line);
      if (key != null) {
        found.add(key);
        if (AdbKey.holdsSeveral(line)) {
          reports.accept(
              "%s: only the first key of line %d counts. Start each key on a new line."
                  .formatted(path, i + 1));
        }
      } else if (!line.isEmpty() && !line.startsWith("#") && bad.size() <= MAX_BAD_LINES_NAMED) {
        bad.add(bad.size() < MAX_BAD_LINES_NAMED ? String.valueOf(i + 1) : "...");
      }
    }
    keys = List.copyOf(found);
    hasBadLines = !bad.isEmpty();
    if (hasBadLines) {
      reports.accept(path + ": skipped line " + String.join(", ", bad) + ": not a key of adb's.");
    }
  }
}
