package org.alogfs.internal.logcat.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.alogfs.client.Priority;
import org.alogfs.internal.logcat.entry.Message;
import org.alogfs.internal.logcat.report.Failure;
import org.jspecify.annotations.Nullable;

/** The tag[:priority] rules, and the patterns of --tag. */
final class TagFilter {
  private static final int INVALID = -1;
  private static final int UNSTATED = 1;

  private final Map<ByteBuffer, Integer> thresholds = new HashMap<>();
  private final TagPatterns patterns;
  private int otherTags;

  /** The variable, ANDROID_LOG_TAGS, applies when there are no filters. */
  TagFilter(boolean silent, List<String> filters, @Nullable String variable, TagPatterns patterns) {
    this.patterns = patterns;
    otherTags = silent ? Priority.SILENT : Priority.VERBOSE;
    for (String filter : filters) {
      addRules(filter, "");
    }
    if (filters.isEmpty() && variable != null) {
      addRules(variable, " in ANDROID_LOG_TAGS");
    }
  }

  boolean accepts(Message message) {
    Integer own = thresholds.isEmpty() ? null : thresholds.get(ByteBuffer.wrap(message.tag()));
    int threshold = own == null ? otherTags : own;
    if (!patterns.isEmpty() && otherTags == Priority.SILENT) {
      // Where the rules list the tags to show, the patterns add to the list.
      threshold = own == null && patterns.matches(message.tag()) ? Priority.VERBOSE : threshold;
    } else if (!patterns.isEmpty() && !patterns.matches(message.tag())) {
      return false;
    }
    // An odd priority counts as the nearest real one: shown by default, and silenced by S.
    return Math.max(Priority.VERBOSE, Math.min(message.priority(), Priority.FATAL)) >= threshold;
  }

  private void addRules(String rules, String origin) {
    for (StringTokenizer list = new StringTokenizer(rules, " \t,"); list.hasMoreTokens(); ) {
      String rule = list.nextToken();
      // Android stops at the first colon. Trying the last as well lets a tag hold one.
      if (!tryRule(rule, rule.indexOf(':')) && !tryRule(rule, rule.lastIndexOf(':'))) {
        throw Failure.usage(
            "invalid filter expression '%s'%s. Write TAG or TAG:P, where P is one of V D I W E F S%s."
                .formatted(rule, origin, suggestion(rule)));
      }
    }
  }

  private static String suggestion(String rule) {
    boolean mayBeTag = rule.indexOf(':') > 0 && !rule.startsWith("*:");
    return mayBeTag ? "; if the colon is part of the tag, " + rule + ":V" : "";
  }

  private boolean tryRule(String rule, int colon) {
    String tag = colon < 0 ? rule : rule.substring(0, colon);
    int priority = colon < 0 ? UNSTATED : priority(rule.substring(colon + 1));
    if (tag.isEmpty() || priority == INVALID) {
      return false;
    }
    if (tag.equals("*")) {
      otherTags = priority == UNSTATED ? Priority.DEBUG : priority;
    } else {
      thresholds.put(ByteBuffer.wrap(tag.getBytes(UTF_8)), priority);
    }
    return true;
  }

  /** As on Android, only the first character counts, and it may be a digit or a star. */
  private static int priority(String text) {
    if (text.isEmpty() || text.contains(":")) {
      return INVALID;
    }
    char first = text.charAt(0);
    if (first >= '1' && first <= '9') {
      return first - '0' < Priority.SILENT ? first - '0' : Priority.VERBOSE;
    }
    return first == '*' ? UNSTATED : Priority.ofLetter(first);
  }
}
