package org.alogfs.internal.logcat.options;

import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.logcat.report.Failure;

/** Lets a long option be cut to any start that is its alone, as getopt does. */
final class LongOptions {
  private static final List<String> ANDROIDS =
      words(
          "--binary --buffer --buffer-size --clear --dividers --file --format --grep --head --help"
              + " --id --last --max-count --pid --print --proto --prune --regex --rotate-count"
              + " --rotate-kbytes --statistics --tail --uid --wrap");
  private static final List<String> OURS =
      words(
          "--android --dir --exclude --exclude-tag --ignore-case --input --input-format --merge --process"
              + " --tag --tags --until --version");

  private LongOptions() {}

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  /**
   * Returns the whole name, or the word itself if it starts none. Android's options come first, so
   * that ours spoil no abbreviation which works there.
   */
  static String expand(String word) {
    if (isListed(word)) {
      return word;
    }
    List<String> meant = startingWith(word, ANDROIDS);
    if (meant.size() != 1) {
      meant.addAll(startingWith(word, OURS));
    }
    if (meant.size() > 1) {
      throw Failure.usage(word + " is ambiguous; write one of " + String.join(", ", meant));
    }
    return meant.isEmpty() ? word : meant.get(0);
  }

  static boolean isListed(String name) {
    return ANDROIDS.contains(name) || OURS.contains(name);
  }

  private static List<String> startingWith(String word, List<String> names) {
    List<String> found = new ArrayList<>();
    for (String name : names) {
      if (name.startsWith(word)) {
        found.add(name);
      }
    }
    return found;
  }
}
