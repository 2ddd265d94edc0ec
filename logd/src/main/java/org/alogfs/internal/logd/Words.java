package org.alogfs.internal.logd;

import java.util.ArrayList;
import java.util.List;

/** Splits a command at single spaces. Quotes group words, and a backslash escapes itself or one. */
final class Words {
  private static final int MOST = 26;

  private Words() {}

  /** Returns at least one word. */
  static List<String> of(String line) throws Refusal {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '\\') {
        if (++i == line.length() || (line.charAt(i) != '"' && line.charAt(i) != '\\')) {
          throw new Refusal("500 Unsupported escape sequence");
        }
        word.append(line.charAt(i));
      } else if (c == '"') {
        quoted = !quoted;
      } else if (c == ' ' && !quoted) {
        words.add(word.toString());
        word.setLength(0);
      } else {
        word.append(c);
      }
    }
    words.add(word.toString());
    if (words.size() > MOST) {
      throw new Refusal("500 Command too long");
    }
    if (quoted) {
      throw new Refusal("500 Unclosed quotes error");
    }
    return words;
  }
}
