package org.alogfs.internal.alogfs.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.client.TextFiles;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.logd.PropertyProblem;
import org.alogfs.internal.logd.PropertyService;
import org.alogfs.internal.protocol.PropertyArea;
import org.jspecify.annotations.Nullable;

/**
 * Collects properties from files in build.prop's form, as Android's init does. Each char of a name
 * or value stands for one byte.
 */
public final class PropertyFiles {
  /** Says where an import line leads. */
  @FunctionalInterface
  public interface Imports {
    /** A path means what it does on the host, and a relative one starts beside the importer. */
    Imports ON_HOST = Path::resolveSibling;

    /** Returns null, or a file that does not exist, if there is none. */
    @Nullable Path find(Path importer, Path written);
  }

  /** Which counts, of several values for a name that starts with "ro.". */
  public enum ReadOnlyValue {
    /** As before Android 9. */
    FIRST,
    LAST
  }

  private static final int MAX_FILE_MIB = 4;
  private static final int MAX_IMPORTS = 100;
  private static final int MAX_NAMED_LINES = 20;
  private static final String ALL_NAMES = "*";
  private static final Pattern IMPORT = Pattern.compile("import\\s++([^\\s=]++)(?:\\s++(\\S++))?");
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^$}]*?)(?::-([^$}]*+))?}");

  private final Map<String, String> given;
  private final Consumer<String> warner;
  private final Map<String, String> values = new LinkedHashMap<>();

  /** The given properties win over those of every file. The warner hears of bad lines. */
  public PropertyFiles(Map<String, String> given, Consumer<String> warner) {
    this.given = given;
    this.warner = warner;
  }

  /** Adds a file, which may be a pipe. Its values replace those of earlier files. */
  public void read(Path file, Imports imports, ReadOnlyValue rule) throws IOException {
    Reading reading = new Reading(imports, rule);
    reading.read(file, ALL_NAMES);
    if (reading.badLines > MAX_NAMED_LINES) {
      warn(file + ": skipped " + reading.badLines + " lines in all. Is it a build.prop?");
    }
  }

  /** Returns all so far, with the given ones. */
  public Map<String, String> properties() {
    Map<String, String> all = new LinkedHashMap<>(values);
    all.putAll(given);
    return all;
  }

  /** The path of an import comes from a file, and must not drive the terminal. */
  private void warn(String message) {
    warner.accept(message.replaceAll("\\p{Cc}", "?"));
  }

  private static String contentOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes((MAX_FILE_MIB << 20) + 1);
      if (bytes.length > MAX_FILE_MIB << 20) {
        throw new IOException("it has more than " + MAX_FILE_MIB + " MiB");
      }
      return TextFiles.asUtf8Bytes(bytes);
    }
  }

  /** Fills in ${NAME} and ${NAME:-DEFAULT}. Returns null if one has no value. */
  private @Nullable String expand(String path) {
    StringBuilder expanded = new StringBuilder();
    Matcher reference = REFERENCE.matcher(path);
    while (reference.find()) {
      String name = reference.group(1);
      String value = given.getOrDefault(name, values.getOrDefault(name, ""));
      if (value.isEmpty() && reference.group(2) == null) {
        return null;
      }
      reference.appendReplacement(
          expanded, Matcher.quoteReplacement(value.isEmpty() ? reference.group(2) : value));
    }
    return reference.appendTail(expanded).toString();
  }

  private static boolean matches(String filter, String name) {
    return filter.endsWith("*")
        ? name.startsWith(filter.substring(0, filter.length() - 1))
        : name.equals(filter);
  }

  /** One file and all that it imports. Each step returns what is wrong with its line, or null. */
  private final class Reading {
    private final Imports imports;
    private final ReadOnlyValue rule;
    private final Set<Path> beingRead = new HashSet<>();
    private int importCount;
    private int badLines;

    Reading(Imports imports, ReadOnlyValue rule) {
      this.imports = imports;
      this.rule = rule;
    }

    void read(Path file, String filter) throws IOException {
      Iterator<String> lines = contentOf(file).lines().iterator();
      beingRead.add(file.toAbsolutePath().normalize());
      for (int number = 1; lines.hasNext(); number++) {
        String problem = take(lines.next().strip(), file, filter);
        if (problem != null && ++badLines <= MAX_NAMED_LINES) {
          warn(file + ":" + number + ": skipped: " + problem);
        }
      }
      beingRead.remove(file.toAbsolutePath().normalize());
    }

    private @Nullable String take(String line, Path file, String filter) {
      if (line.isEmpty() || line.startsWith("#")) {
        return null;
      }
      Matcher imported = IMPORT.matcher(line);
      if (imported.matches()) {
        // A file that is read for a few names imports nothing, as in init.
        return filter.equals(ALL_NAMES) ? follow(file, imported.group(1), imported.group(2)) : null;
      }
      String[] parts = line.split("=", 2);
      if (parts.length < 2) {
        return "write a line as NAME=VALUE, or as import FILE.";
      }
      return matches(filter, parts[0].strip()) ? put(parts[0].strip(), parts[1].strip()) : null;
    }

    private @Nullable String put(String name, String value) {
      if (PropertyService.isRequestToInit(name)) {
        return "ctl.* and sys.powerctl are requests to init, which a file cannot make.";
      }
      PropertyProblem problem = PropertyProblem.of(name, value);
      boolean isSettled =
          rule == ReadOnlyValue.FIRST && PropertyArea.isReadOnly(name) && values.containsKey(name);
      if (problem == null && !isSettled) {
        values.put(name, value);
      }
      return problem == null ? null : problem.toString();
    }

    /** ROMs import files that only some devices have, so an absent one is no fault. */
    private @Nullable String follow(Path importer, String written, @Nullable String filter) {
      String path = expand(written);
      if (path == null) {
        return null;
      }
      try {
        Path file = imports.find(importer, Path.of(new String(path.getBytes(ISO_8859_1), UTF_8)));
        if (file == null || !Files.isRegularFile(file)) {
          return null;
        }
        if (beingRead.contains(file.toAbsolutePath().normalize())) {
          return file + " would import itself.";
        }
        if (++importCount > MAX_IMPORTS) {
          return "a file may lead to at most " + MAX_IMPORTS + " imports.";
        }
        read(file, filter == null ? ALL_NAMES : filter);
        return null;
      } catch (InvalidPathException e) {
        return "cannot name the imported file: " + e.getReason() + ".";
      } catch (IOException e) {
        return "cannot read the imported file: " + UserError.reason(e) + ".";
      }
    }
  }
}
