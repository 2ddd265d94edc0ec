package org.alogfs.internal.logd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.alogfs.internal.protocol.EventTagNames;
import org.jspecify.annotations.Nullable;

/** The names of event tags: the system's, and those that getEventTag has made. */
public final class TagTable {
  private static final int MOST_FOR_A_USER = 256;
  private static final int MOST_MADE = 2048;
  private static final String NOT_FOUND = "-1 ESRCH";
  private static final Pattern NAME = Pattern.compile(EventTagNames.CHARACTER + "{1,128}");
  private static final Pattern FORMAT = Pattern.compile("[ -~&&[^#]]{0,512}");
  private static final Pattern LINE =
      Pattern.compile(
          "\\s*+(\\d{1,10})\\h++("
              + EventTagNames.CHARACTER
              + "++)\\h*+([^#]*+)(?:# uid=(\\d{1,10})|.*+)");

  /** The owner is null for a tag that everyone sees. */
  private record Tag(int number, String name, String format, @Nullable Integer owner) {
    String line() {
      int tabs = format.isEmpty() ? 0 : name.length() <= 8 ? 3 : name.length() <= 16 ? 2 : 1;
      String comment = owner == null ? "" : " # uid=" + Integer.toUnsignedString(owner);
      return Integer.toUnsignedString(number)
          + "\t"
          + name
          + "\t".repeat(tabs)
          + format
          + comment
          + "\n";
    }
  }

  private final List<Tag> tags = new ArrayList<>();
  private final Map<Integer, Tag> byNumber = new HashMap<>();
  private final List<Consumer<String>> listeners = new ArrayList<>();
  private final int systemCount;

  /** Both are lines of a tags file: the system's, and what {@link #madeLines} gave earlier. */
  public TagTable(String system, String made) {
    system.lines().forEach(this::load);
    systemCount = tags.size();
    made.lines().forEach(this::load);
  }

  public void addTo(CommandTable commands, Privileges privileges) {
    commands.add(
        "getEventTag",
        call ->
            Answer.of(
                answer(
                    call.arguments(),
                    privileges.mayConfigure(call.caller()) ? null : call.caller().euid())));
  }

  /** The listener gets the line of each new tag. */
  public void addListener(Consumer<String> listener) {
    listeners.add(listener);
  }

  public String madeLines() {
    return lines(made().stream());
  }

  public Optional<String> nameOf(int number) {
    return Optional.ofNullable(byNumber.get(number)).map(Tag::name);
  }

  int[] numbersOf(String name) {
    return tags.stream().filter(tag -> tag.name.equals(name)).mapToInt(Tag::number).toArray();
  }

  /** The user is null for a privileged caller. */
  String answer(List<String> words, @Nullable Integer user) {
    String name = option(words, "name=");
    String format = option(words, "format=");
    String id = option(words, "id=");
    Predicate<Tag> visible = tag -> user == null || tag.owner == null || tag.owner.equals(user);
    Stream<Tag> all = tags.stream().filter(visible);
    if (id != null) {
      if (name != null || format != null) {
        return "can not mix id= with either format= or name=";
      }
      int number = (int) Math.max(0, Call.number(id));
      String unknown = Integer.toUnsignedString(number) + "\t\n";
      return Answer.framed(
          all.filter(tag -> tag.number == number).findFirst().map(Tag::line).orElse(unknown));
    }
    if (name == null || name.equals("*")) {
      return Answer.framed(lines(name == null ? made().stream().filter(visible) : all));
    }
    boolean anyFormat = format == null || format.equals("*");
    Optional<Tag> known =
        all.filter(tag -> tag.name.equals(name) && (anyFormat || tag.format.equals(format)))
            .findFirst();
    if (known.isEmpty() && format != null && !anyFormat) {
      known = make(name, format, user);
    }
    return Answer.framed(known.map(Tag::line).orElse(NOT_FOUND));
  }

  private Optional<Tag> make(String name, String format, @Nullable Integer user) {
    long own = made().stream().filter(tag -> user != null && user.equals(tag.owner)).count();
    boolean full =
        own >= MOST_FOR_A_USER
            || made().size() >= (user == null ? MOST_MADE + MOST_FOR_A_USER : MOST_MADE);
    if (full || !NAME.matcher(name).matches() || !FORMAT.matcher(format).matches()) {
      return Optional.empty();
    }
    // Positive, and clear of the small numbers that people pick.
    int number = (name + format).hashCode() >>> 2 | 1 << 30;
    while (isAnothers(number, name, format)) {
      number = (number + 1) & Integer.MAX_VALUE;
    }
    Tag tag = new Tag(number, name, format, user);
    add(tag);
    listeners.forEach(listener -> listener.accept(tag.line()));
    return Optional.of(tag);
  }

  private boolean isAnothers(int number, String name, String format) {
    Tag holder = byNumber.get(number);
    return holder != null && !(holder.name.equals(name) && holder.format.equals(format));
  }

  private void load(String line) {
    Matcher match = LINE.matcher(line);
    if (match.matches()) {
      Integer owner = match.group(4) == null ? null : (int) Long.parseLong(match.group(4));
      add(
          new Tag(
              (int) Long.parseLong(match.group(1)), match.group(2), match.group(3).strip(), owner));
    }
  }

  private void add(Tag tag) {
    tags.add(tag);
    byNumber.putIfAbsent(tag.number, tag);
  }

  private List<Tag> made() {
    return tags.subList(systemCount, tags.size());
  }

  private static String lines(Stream<Tag> some) {
    return some.map(Tag::line).collect(Collectors.joining());
  }

  private static @Nullable String option(List<String> words, String prefix) {
    return words.stream()
        .filter(word -> word.startsWith(prefix))
        .map(word -> word.substring(prefix.length()))
        .findFirst()
        .orElse(null);
  }
}
