package org.alogfs.internal.alogfs.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.alogfs.internal.client.DeviceFinder;
import org.alogfs.internal.journal.Journal;
import org.alogfs.internal.protocol.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * A command line that has been parsed.
 *
 * @param options the values of each that was given, in order; a flag has none
 */
public record Arguments(
    Subcommand subcommand, Map<Option, List<String>> options, List<String> operands) {
  /**
   * Parses the usual command lines by itself, since starting picocli takes as long as starting
   * Java. For all else that runs: it prints the help or the error and exits, or reads a rarer
   * spelling.
   */
  public static Arguments parse(String[] words) {
    List<String> all = new ArrayList<>(List.of(words));
    if (!all.isEmpty() && Subcommand.named(all.get(0)) != Subcommand.SETPROP) {
      // Otherwise the next word would be taken for its value.
      Collections.replaceAll(
          all, Option.JOURNAL.word, Option.JOURNAL.word + "=" + Journal.DEFAULT_SOCKET);
    }
    Arguments usual = QuickParser.parse(all);
    return usual != null ? usual : PicocliParser.parseOrExit(all);
  }

  public boolean has(Option option) {
    return options.containsKey(option);
  }

  public List<String> all(Option option) {
    return options.getOrDefault(option, List.of());
  }

  /** Returns the last value that was given, if any was. */
  public @Nullable String text(Option option) {
    List<String> values = all(option);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  public @Nullable Path path(Option option) {
    String text = text(option);
    return text == null ? null : Path.of(text);
  }

  /** Returns the only operand, if it was given. */
  public @Nullable Path directory() {
    return operands.isEmpty() ? null : Path.of(operands.get(0));
  }

  /** Returns that, else $ALOGFS_DIR, else /dev/log, without looking at any of them. */
  public Path directoryOrDefault() {
    Path named = operands.isEmpty() ? DeviceFinder.namedByEnvironment() : directory();
    return Objects.requireNonNullElse(named, FileNames.DEFAULT_NODES);
  }
}
