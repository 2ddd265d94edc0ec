package org.alogfs.internal.logd;

import java.util.List;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;

/** A command's caller, and the words after its name. */
public record Call(Identity caller, List<String> arguments) {
  public String argument(int index) throws Refusal {
    if (index >= arguments.size()) {
      throw new Refusal("Missing Argument");
    }
    return arguments.get(index);
  }

  /** Returns -1 for what is not a number. */
  static long number(String word) {
    return word.matches("\\d{1,18}") ? Long.parseLong(word) : -1;
  }

  /** Takes an id, or our own @NAME. */
  public static Log log(String word, LogTable ids) throws Refusal {
    Log log = word.startsWith("@") ? ids.find(word.substring(1)) : ids.find(number(word));
    if (log == null) {
      throw new Refusal("Range Error");
    }
    return log;
  }
}
