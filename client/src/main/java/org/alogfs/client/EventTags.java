package org.alogfs.client;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.client.TextFiles;
import org.alogfs.internal.protocol.FileNames;

/** The names of event tags, from lines of {@code number name (field|type|unit),...}. Immutable. */
public final class EventTags {
  /** Where Android keeps them. */
  public static final Path SYSTEM_FILE = FileNames.SYSTEM_EVENT_TAGS;

  public static final int MAX_FILE_BYTES = 4 << 20;

  private static final Pattern NUMBER_AND_NAME =
      Pattern.compile("(\\d{1,10})\\h++(\\w++)(?=[\\h(#]|$)");
  private static final Pattern FIELD =
      Pattern.compile("[\\h,]*+\\(([^|()]++)\\|\\h*+([1-5])\\h*+(?:\\|\\h*+(\\w)\\h*+)?\\)");
  private static final Pattern NOTHING_MORE = Pattern.compile("(?s)[\\h,]*+(#.*)?");

  private final Map<Integer, EventTag> byNumber = new HashMap<>();
  private final Map<String, EventTag> byName = new HashMap<>();
  private final List<String> problems = new ArrayList<>();

  private EventTags() {}

  public static EventTags none() {
    return new EventTags();
  }

  /** Reads a file of at most {@link #MAX_FILE_BYTES}. */
  public static EventTags load(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      // Buffered, since FileInputStream's own bulk read seeks, and a pipe cannot.
      byte[] bytes = new BufferedInputStream(in).readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw new IOException(file + " (over the limit of 4 MiB)");
      }
      return parse(bytes);
    }
  }

  /** Parses UTF-8, UTF-16 or UTF-32 with any line ends. Bad lines go to {@link #problems}. */
  public static EventTags parse(byte[] file) {
    EventTags tags = new EventTags();
    int number = 0;
    for (String line : TextFiles.decode(file).lines().toList()) {
      number++;
      String problem = tags.add(line.replace('\u00a0', ' ').trim());
      if (!problem.isEmpty()) {
        tags.problems.add("line " + number + ": " + problem);
      }
    }
    return tags;
  }

  public Optional<EventTag> byNumber(int number) {
    return Optional.ofNullable(byNumber.get(number));
  }

  public Optional<EventTag> byName(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** Returns a message for each bad line, such as "line 7: ...". None repeats the file's bytes. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /** Returns what is wrong with the line, or an empty string. */
  private String add(String line) {
    if (line.isEmpty() || line.startsWith("#")) {
      return "";
    }
    Matcher match = NUMBER_AND_NAME.matcher(line);
    if (!match.lookingAt() || Long.parseLong(match.group(1)) > Integer.MAX_VALUE) {
      return "skipped; write a number below 2^31, a space, and a name of letters, digits and _";
    }
    int number = Integer.parseInt(match.group(1));
    String name = match.group(2);
    List<EventTag.Field> fields = new ArrayList<>();
    int at = match.end();
    for (match.usePattern(FIELD); match.region(at, line.length()).lookingAt(); at = match.end()) {
      char unit = match.group(3) == null ? ' ' : match.group(3).charAt(0);
      fields.add(
          new EventTag.Field(match.group(1).strip(), Integer.parseInt(match.group(2)), unit));
    }
    boolean understood = match.usePattern(NOTHING_MORE).region(at, line.length()).matches();

    EventTag tag = new EventTag(number, name, understood ? fields : List.of());
    EventTag earlier = byNumber.putIfAbsent(number, tag);
    if (earlier != null && !earlier.name().equals(name)) {
      return "skipped; an earlier line has already named tag " + number + ", so remove one";
    }
    byName.putIfAbsent(name, tag);
    return understood ? "" : "fields ignored; write each as (name|type) or (name|type|unit)";
  }
}
