package org.alogfs.internal.alogfs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.alogfs.internal.journal.Journal;
import org.jspecify.annotations.Nullable;

/**
 * A command line that has been parsed.
 *
 * @param options the values of each that was given, in order; a flag has none
 */
record Arguments(Subcommand subcommand, Map<Option, List<String>> options, List<String> operands) {
  /**
   * Parses the usual command lines by itself, since starting picocli takes as long as starting
   * Java. For all else that runs: it prints the help or the error and exits, or reads a rarer
   * spelling.
   */
  static Arguments parse(String[] words) {
    List<String> all = new ArrayList<>(List.of(words));
    if (!all.isEmpty() && Subcommand.named(all.get(0)) != Subcommand.SETPROP) {
      // Otherwise the next word would be taken for its value.
      Collections.replaceAll(
          all, Option.JOURNAL.word, Option.JOURNAL.word + "=" + Journal.DEFAULT_SOCKET);
    }
    Arguments usual = QuickParser.parse(all);
    return usual != null ? usual : PicocliParser.parseOrExit(all);
  }

  boolean has(Option option) {
    return options.containsKey(option);
  }

  List<String> all(Option option) {
    return options.getOrDefault(option, List.of());
  }

  /** Returns the last value that was given, if any was. */
  @Nullable String text(Option option) {
    List<String> values = all(option);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  @Nullable Path path(Option option) {
    String text = text(option);
    return text == null ? null : Path.of(text);
  }

  /** Returns the only operand, if it was given. */
  @Nullable Path directory() {
    return operands.isEmpty() ? null : Path.of(operands.get(0));
  }
}
