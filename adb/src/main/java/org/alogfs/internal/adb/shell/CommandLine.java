package org.alogfs.internal.adb.shell;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits a command line as sh would, where it has only quotes, backslashes, {@code ;}, {@code &&}
 * and {@code 2>/dev/null}. Whatever else sh would act on is refused, and never taken as text,
 * except for wildcards: there are no files for {@code *:I} to match.
 */
final class CommandLine {
  static final int MAX_LENGTH = 16 << 10;

  private static final String HIDE_ERRORS = "2>";
  private static final String NULL_DEVICE = "/dev/null";
  private static final String WORD_ENDS = " \t\n;&|<>()";

  /**
   * One command.
   *
   * @param needsSuccess whether {@code &&} stands before it
   */
  record Step(List<String> words, boolean needsSuccess, boolean hidesErrors) {}

  private final String text;
  private int at;

  private CommandLine(String text) {
    this.text = text;
  }

  static List<Step> parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new NotServed("a command line is at most " + MAX_LENGTH + " characters. Shorten it.");
    }
    if (text.indexOf(0) >= 0) {
      throw new NotServed("a command line cannot hold a NUL. Leave it out.");
    }
    return new CommandLine(text).steps();
  }

  private List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    boolean needsSuccess = false;
    while (hasMore() || needsSuccess) {
      steps.add(step(needsSuccess));
      needsSuccess = skip("&&");
      if (!needsSuccess && !skip(";") && hasMore()) {
        throw notUnderstood();
      }
    }
    return steps;
  }

  private Step step(boolean needsSuccess) {
    List<String> words = new ArrayList<>();
    boolean hidesErrors = false;
    while (hasMore() && !endsWord()) {
      if (skip(HIDE_ERRORS)) {
        if (!hasMore() || !word().equals(NULL_DEVICE)) {
          throw refusal("a redirection other than 2>/dev/null");
        }
        hidesErrors = true;
      } else {
        words.add(word());
      }
    }
    if (words.isEmpty()) {
      throw hasMore() ? notUnderstood() : new NotServed("a command is missing at the end.");
    }
    return new Step(words, needsSuccess, hidesErrors);
  }

  private String word() {
    if (text.charAt(at) == '#') {
      throw notUnderstood();
    }
    StringBuilder word = new StringBuilder();
    while (at < text.length() && !endsWord()) {
      if (skip("'")) {
        addSingleQuoted(word);
      } else if (skip("\"")) {
        addDoubleQuoted(word);
      } else {
        word.append(skip("\\") ? next() : nextUnexpanded());
      }
    }
    return word.toString();
  }

  private void addSingleQuoted(StringBuilder word) {
    while (!skip("'")) {
      word.append(next());
    }
  }

  private void addDoubleQuoted(StringBuilder word) {
    while (!skip("\"")) {
      if (skip("\\")) {
        char escaped = next();
        word.append("$`\"\\".indexOf(escaped) >= 0 ? "" : "\\").append(escaped);
      } else {
        word.append(nextUnexpanded());
      }
    }
  }

  /** A $ that nothing follows is plain text, as at the end of a regular expression. */
  private char nextUnexpanded() {
    boolean isLast = at + 1 >= text.length() || " \t;&|)\"".indexOf(text.charAt(at + 1)) >= 0;
    if (text.startsWith("`", at) || (text.startsWith("$", at) && !isLast)) {
      throw notUnderstood();
    }
    return next();
  }

  private char next() {
    if (at == text.length()) {
      throw new NotServed("the command line ends inside a quotation. Close it.");
    }
    return text.charAt(at++);
  }

  private boolean endsWord() {
    return WORD_ENDS.indexOf(text.charAt(at)) >= 0;
  }

  /** Passes over blanks, and returns whether anything is left. */
  private boolean hasMore() {
    while (text.startsWith(" ", at) || text.startsWith("\t", at)) {
      at++;
    }
    return at < text.length();
  }

  private boolean skip(String token) {
    boolean isNext = text.startsWith(token, at);
    at += isNext ? token.length() : 0;
    return isNext;
  }

  private NotServed notUnderstood() {
    return refusal(text.charAt(at) == '\n' ? "a newline" : "'" + text.charAt(at) + "'");
  }

  private static NotServed refusal(String what) {
    return new NotServed(
        (what + " is not served here, as this is no shell. Quote it, or leave it to your own")
            + " shell: adb logcat | grep TEXT.");
  }
}
