package org.alogfs.internal.logcat.options;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.alogfs.internal.logcat.invoker.Invoker;
import org.alogfs.internal.logcat.report.Failure;

/** An expression of -e or --exclude: Java's, with the POSIX classes that Android's has. */
final class Regexes {
  private static final Pattern CLASS = Pattern.compile("\\[:(\\^?)([a-z]+):]");

  private Regexes() {}

  static Pattern compile(String text) {
    try {
      Invoker.current().checkRegex(text);
      return Pattern.compile(withJavaClasses(text));
    } catch (PatternSyntaxException e) {
      throw Failure.usage("'" + text + "' is not a regular expression: " + e.getDescription());
    }
  }

  private static String withJavaClasses(String text) {
    StringBuilder out = new StringBuilder();
    Matcher posix = CLASS.matcher(text);
    int depth = 0;
    for (int at = 0; at < text.length(); ) {
      if (depth > 0 && posix.region(at, text.length()).lookingAt()) {
        out.append(posix.group(1).isEmpty() ? "[" : "[^").append(javaClass(posix.group(2), text));
        out.append(']');
        at = posix.end();
        continue;
      }
      int end = tokenEnd(text, at);
      char first = text.charAt(at);
      depth += first == '[' ? 1 : first == ']' && depth > 0 ? -1 : 0;
      out.append(text, at, end);
      at = end;
    }
    return out.toString();
  }

  /** A token is a quotation, an escape, a character, or a bracket with the ] that it may hold. */
  private static int tokenEnd(String text, int at) {
    if (text.startsWith("\\Q", at)) {
      int close = text.indexOf("\\E", at);
      return close < 0 ? text.length() : close + 2;
    }
    if (text.startsWith("[^]", at)) {
      return at + 3;
    }
    boolean isPair = text.startsWith("\\", at) || text.startsWith("[]", at);
    return Math.min(text.length(), at + (isPair ? 2 : 1));
  }

  private static String javaClass(String name, String text) {
    return switch (name) {
      case "alnum",
          "alpha",
          "blank",
          "cntrl",
          "digit",
          "graph",
          "lower",
          "print",
          "punct",
          "space",
          "upper" ->
          "\\p{" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "}";
      case "xdigit" -> "\\p{XDigit}";
      case "ascii" -> "\\p{ASCII}";
      case "d", "s", "w", "word" -> "\\" + name.charAt(0);
      default -> throw new PatternSyntaxException("there is no class [:" + name + ":]", text, -1);
    };
  }
}
