package org.alogfs.internal.logcat.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.invoker.Invoker;

/** The regular expressions of -e or of --exclude, of which a message must hold any one. */
final class TextPatterns {
  private final Invoker invoker = Invoker.current();
  private final List<Matcher> matchers = new ArrayList<>();

  TextPatterns(List<Pattern> patterns, boolean ignoresCase) {
    int flags = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    for (Pattern pattern : patterns) {
      matchers.add((ignoresCase ? Pattern.compile(pattern.pattern(), flags) : pattern).matcher(""));
    }
  }

  boolean isEmpty() {
    return matchers.isEmpty();
  }

  boolean matches(Message message) {
    CharSequence text = invoker.forMatching(message.text());
    for (Matcher matcher : matchers) {
      if (matcher.reset(text).find()) {
        return true;
      }
    }
    return false;
  }
}
