package org.alogfs.internal.logcat.options;

import java.io.File;
import org.alogfs.internal.logcat.invoker.Invoker;

/** Tells a file from a tag filter, which looks the same on a command line. */
final class FileArguments {
  private FileArguments() {}

  /** Programs log under their own name, so a word that names one is taken for a tag. */
  static boolean isData(String word) {
    File file = new File(word);
    return Invoker.current().ownsProcess()
        && !word.startsWith("-")
        && file.isFile()
        && (!file.canExecute() || looksLikeLog(word));
  }

  static boolean looksLikeLog(String word) {
    return word.contains("/") || word.matches("(?i).*\\.(txt|log|logcat|bin|dat|jsonl?|gz|zip)");
  }
}
