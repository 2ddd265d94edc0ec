package org.alogfs.internal.logcat.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/** The patterns of --tag or --exclude-tag, in which * is any run of characters and ? is one. */
final class TagPatterns {
  private final List<byte[]> patterns = new ArrayList<>();
  private final boolean ignoresCase;

  TagPatterns(List<String> patterns, boolean ignoresCase) {
    this.ignoresCase = ignoresCase;
    for (String pattern : patterns) {
      this.patterns.add(folded(pattern.getBytes(UTF_8)));
    }
  }

  boolean isEmpty() {
    return patterns.isEmpty();
  }

  boolean matches(byte[] tag) {
    byte[] folded = folded(tag);
    for (byte[] pattern : patterns) {
      if (matches(pattern, folded)) {
        return true;
      }
    }
    return false;
  }

  /** Each character is folded by itself, so that ? still stands for one. */
  private byte[] folded(byte[] text) {
    if (!ignoresCase) {
      return text;
    }
    String string = new String(text, UTF_8);
    StringBuilder lower = new StringBuilder(string.length());
    for (int at = 0; at < string.length(); at = string.offsetByCodePoints(at, 1)) {
      lower.appendCodePoint(Character.toLowerCase(Character.toUpperCase(string.codePointAt(at))));
    }
    return lower.toString().getBytes(UTF_8);
  }

  /** Only the last star ever needs to take more, so no pattern is slow. */
  private static boolean matches(byte[] pattern, byte[] tag) {
    int inPattern = 0;
    int inTag = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (inTag < tag.length) {
      boolean hasMore = inPattern < pattern.length;
      if (hasMore && pattern[inPattern] == '*') {
        afterStar = ++inPattern;
        starEnd = inTag;
      } else if (hasMore && (pattern[inPattern] == '?' || pattern[inPattern] == tag[inTag])) {
        inTag = pattern[inPattern++] == '?' ? nextCharacter(tag, inTag) : inTag + 1;
      } else if (afterStar >= 0) {
        inPattern = afterStar;
        starEnd = nextCharacter(tag, starEnd);
        inTag = starEnd;
      } else {
        return false;
      }
    }
    while (inPattern < pattern.length && pattern[inPattern] == '*') {
      inPattern++;
    }
    return inPattern == pattern.length;
  }

  private static int nextCharacter(byte[] text, int at) {
    int next = at + 1;
    while (next < text.length && (text[next] & 0xc0) == 0x80) {
      next++;
    }
    return next;
  }
}
