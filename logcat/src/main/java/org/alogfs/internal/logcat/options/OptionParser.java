package org.alogfs.internal.logcat.options;

import static org.alogfs.internal.logcat.options.NumberParser.isDigits;
import static org.alogfs.internal.logcat.options.NumberParser.number;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.saved.ReadContext;
import org.jspecify.annotations.Nullable;

/**
 * Reads the command line as Android's getopt does: joined flags, attached values, filters among the
 * options, and -r with or without a number. Picocli does not, and would double the start-up time.
 */
public final class OptionParser {
  private static final int DEFAULT_ROTATE_KILOBYTES = 16;
  private static final int DEFAULT_WRAP_SECONDS = 7200;

  /** What Java makes of a byte that is not UTF-8. */
  private static final char UNDECODABLE = 0xfffd;

  private final Options options = new Options();
  private final Deque<String> words;
  private final Set<String> given = new HashSet<>();

  /** The rest of the current word, which an option that takes a value uses up. */
  private @Nullable String attached;

  private OptionParser(String[] arguments) {
    words = new ArrayDeque<>(List.of(arguments));
  }

  public static Options parse(String... arguments) {
    OptionParser parser = new OptionParser(arguments);
    try {
      parser.takeAll();
      Combinations.check(parser.options, parser.given);
    } catch (Failure e) {
      throw e.withUsageStatus(parser.options.dialect().usageStatus);
    }
    return parser.options;
  }

  /** Reads on after a mistake, since a later --android decides the status that it ends with. */
  private void takeAll() {
    Failure firstMistake = null;
    while (!words.isEmpty()) {
      try {
        take(words.remove());
      } catch (Failure e) {
        firstMistake = firstMistake == null ? e : firstMistake;
      }
    }
    if (!given.contains("--android")) {
      options.format.dialect = Dialect.ofEnvironment();
    }
    if (firstMistake != null) {
      throw firstMistake;
    }
  }

  private void take(String word) {
    if (word.equals("--")) {
      options.filters.addAll(words);
      words.clear();
    } else if (word.startsWith("--")) {
      int equals = word.indexOf('=');
      String name = LongOptions.expand(equals < 0 ? word : word.substring(0, equals));
      attached = equals < 0 ? null : word.substring(equals + 1);
      apply(name);
      if (attached != null) {
        throw Failure.usage(name + " takes no value");
      }
    } else if (word.startsWith("-") && word.length() > 1) {
      for (String rest = word.substring(1); rest != null; rest = attached) {
        attached = rest.length() > 1 ? rest.substring(1) : null;
        apply("-" + rest.charAt(0));
      }
    } else {
      options.filters.add(word);
    }
  }

  private void apply(String name) {
    given.add(name);
    // Before its value is looked at, since that may name a file.
    if (!Invoker.current().allowsOption(name) && exists(name)) {
      throw Failure.notServed(name);
    }
    if (!applyIfKnown(name)) {
      throw Failure.usage("unknown option " + name);
    }
  }

  private static boolean exists(String name) {
    try {
      return new OptionParser(new String[0]).applyIfKnown(name);
    } catch (Failure needsValue) {
      return true;
    }
  }

  private boolean applyIfKnown(String name) {
    switch (name) {
      case "--android" -> options.format.dialect = Dialect.of(name, value(name));
      case "-h", "--help" -> options.help = true;
      case "--version" -> options.version = true;
      case "-c", "--clear" -> options.clear = true;
      case "-g" -> options.printSizes = true;
      case "-G" -> options.newSize = NumberParser.size(name, value(name));
      case "--buffer-size" -> apply(attached == null ? "-g" : "-G");
      case "-S", "--statistics" -> options.printStatistics = true;
      case "-p" -> options.printPruneRules = true;
      case "-P" -> options.newPruneRules = value(name);
      case "--prune" -> apply(attached == null ? "-p" : "-P");
      case "--wrap" -> wrap(name);
      case "-d" -> options.dump = true;
      case "-s" -> options.silent = true;
      case "-B", "--binary" -> options.binary = true;
      case "-D", "--dividers" -> options.dividers = true;
      case "-b", "--buffer" -> addLogs(value(name));
      case "-t", "--tail", "-T" -> startAt(name, value(name));
      case "-v", "--format" -> options.format.add(value(name));
      case "-e", "--regex", "--grep" -> options.regex = Regexes.compile(value(name));
      case "-m", "--max-count", "--head" -> options.maxCount = number(name, value(name), 1);
      case "-f", "--file" -> options.file = path(name);
      case "-r", "--rotate-kbytes" -> options.rotateKilobytes = rotation(name);
      case "-n", "--rotate-count" -> options.rotateCount = number(name, value(name), 0);
      case "--print" -> options.printsUnmatched = true;
      case "--until" -> options.until = value(name);
      case "--exclude" -> options.excludedTexts.add(Regexes.compile(nonEmptyValue(name)));
      case "--exclude-tag" -> options.excludedTags.add(nonEmptyValue(name));
      case "--ignore-case" -> options.ignoresCase = true;
      case "--tag" -> options.tagPatterns.add(nonEmptyValue(name));
      case "--id" -> options.fileId = value(name);
      case "-L", "--last" -> {} // Combinations refuses it, unless help is asked for.
      case "--proto" -> throw Failure.usage("--proto is not supported; use -v json or -B");
      case "--pid" -> addIds(name, options.pids);
      case "--uid" -> addIds(name, options.uids);
      case "--process" -> options.process = nonEmptyValue(name);
      case "--dir" -> options.directory = path(name);
      case "--input" -> addInputs(name);
      case "--input-format" -> options.inputForm = inputForm(value(name));
      case "--merge" -> options.merges = true;
      case "--tags" -> options.tags = path(name);
      default -> {
        return false;
      }
    }
    return true;
  }

  private String value(String name) {
    String value = attached != null ? attached : words.poll();
    attached = null;
    if (value == null) {
      throw Failure.usage(name + " needs a value");
    }
    return value;
  }

  private String nonEmptyValue(String name) {
    String value = value(name);
    if (value.isEmpty()) {
      throw Failure.usage(name + " needs a value, and got an empty one");
    }
    return value;
  }

  private Path path(String name) {
    String text = nonEmptyValue(name);
    if (text.indexOf(UNDECODABLE) >= 0) {
      throw Failure.usage("the path for " + name + " is not UTF-8; rename it, or link to it");
    }
    return Path.of(text);
  }

  /** Takes the files that follow as well, as from a shell's *.txt. A program's name is a tag. */
  private void addInputs(String name) {
    do {
      options.inputs.add(path(name).toString());
    } while (!words.isEmpty() && FileArguments.isData(words.element()));
  }

  private static ReadContext.Form inputForm(String word) {
    for (ReadContext.Form form : ReadContext.Form.values()) {
      if (form.name().equalsIgnoreCase(word)) {
        return form;
      }
    }
    throw Failure.usage("--input-format takes auto, v1, v2, v3 or raw, not '" + word + "'");
  }

  private void addLogs(String list) {
    for (String log : list.strip().split("\\s*[,:;]\\s*|\\s+", -1)) {
      if (log.isEmpty() || log.contains("/")) {
        throw Failure.usage("-b takes names such as main, not '" + list + "'; --dir takes a path");
      }
      options.logs.add(log);
    }
  }

  private void startAt(String name, String value) {
    options.dump |= !name.equals("-T");
    boolean isCount = isDigits(value);
    options.tail = isCount ? Math.max(1, number(name, value, 0)) : 0;
    options.tailWasZero = isCount && number(name, value, 0) == 0;
    options.since = isCount ? null : value;
  }

  private void wrap(String name) {
    options.dump = true;
    options.wrapSeconds = attached == null ? DEFAULT_WRAP_SECONDS : number(name, value(name), 1);
  }

  private int rotation(String name) {
    boolean bare = attached == null && (words.isEmpty() || !isDigits(words.element()));
    return bare ? DEFAULT_ROTATE_KILOBYTES : number(name, value(name), 0);
  }

  /** Takes the numbers that follow as well, as from $(pidof NAME). */
  private void addIds(String name, Set<Integer> ids) {
    do {
      for (String id : nonEmptyValue(name).strip().split(",\\s*|\\s+", -1)) {
        try {
          ids.add(Integer.parseUnsignedInt(id));
        } catch (NumberFormatException e) {
          throw Failure.usage(name + " takes numbers, with commas between, not '" + id + "'");
        }
      }
    } while (!words.isEmpty() && isDigits(words.element()));
  }
}
