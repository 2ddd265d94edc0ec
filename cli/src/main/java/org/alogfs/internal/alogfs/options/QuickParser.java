package org.alogfs.internal.alogfs.options;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a command line that is valid and plainly spelt, and leaves any other to picocli. */
final class QuickParser {
  private QuickParser() {}

  /** Returns null at the first doubt. */
  static @Nullable Arguments parse(List<String> words) {
    Subcommand subcommand = words.isEmpty() ? null : Subcommand.named(words.get(0));
    if (subcommand == null) {
      return null;
    }
    Arguments arguments = new Arguments(subcommand, new EnumMap<>(Option.class), new ArrayList<>());
    Deque<String> rest = new ArrayDeque<>(words.subList(1, words.size()));
    boolean takesOptions = true;
    while (!rest.isEmpty()) {
      String word = rest.remove();
      if (takesOptions && word.equals("--")) {
        takesOptions = false;
      } else if (takesOptions && word.startsWith("-")) {
        if (!takeOption(word, rest, arguments)) {
          return null;
        }
      } else {
        arguments.operands().add(word);
        takesOptions &= !subcommand.hasOptionsOnlyFirst();
      }
    }
    return hasRightOperands(arguments) ? arguments : null;
  }

  private static boolean takeOption(String word, Deque<String> rest, Arguments arguments) {
    int equals = word.indexOf('=');
    Option option = named(equals < 0 ? word : word.substring(0, equals), arguments.subcommand());
    if (option == null) {
      return false;
    }
    arguments.options().putIfAbsent(option, new ArrayList<>());
    if (option.isFlag()) {
      return equals < 0;
    }
    String value = equals < 0 ? rest.poll() : word.substring(equals + 1);
    return value != null && isPlain(value) && arguments.all(option).add(value);
  }

  private static @Nullable Option named(String word, Subcommand subcommand) {
    for (Option option : subcommand.options) {
      if (option.word.equals(word)) {
        return option;
      }
    }
    return null;
  }

  private static boolean hasRightOperands(Arguments arguments) {
    List<Subcommand.Operand> wanted = arguments.subcommand().operands;
    List<String> given = arguments.operands();
    for (int i = 0; i < wanted.size(); i++) {
      if (i < given.size() ? !isPlain(given.get(i)) : wanted.get(i).isRequired()) {
        return false;
      }
    }
    return given.size() <= wanted.size() || wanted.get(wanted.size() - 1).value().repeats();
  }

  private static boolean isPlain(String value) {
    return !value.isEmpty() && !value.startsWith("-") && wasUtf8(value);
  }

  /** Java puts U+FFFD for each byte of an argument that is not UTF-8. */
  static boolean wasUtf8(String argument) {
    return argument.indexOf(0xfffd) < 0;
  }
}
