package org.alogfs.internal.core;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A prune list, as 'logcat -P' takes it. Immutable. */
public final class PruneRules {
  public static final PruneRules NONE = new PruneRules(false, false, List.of());

  /** What the word "default" means, unless a property says otherwise. */
  public static final String DEFAULT = "~! ~1000/!";

  static final int ANY = -1;

  private static final int MOST_RULES = 64;
  private static final Pattern RULE = Pattern.compile("([~!]?)(\\d{1,10})?(?:/(\\d{1,10})?)?");

  enum Verdict {
    DISCARD,
    NEITHER,
    KEEP
  }

  private record Rule(Verdict verdict, int uid, int pid) {
    @Override
    public String toString() {
      return (verdict == Verdict.DISCARD ? "~" : "")
          + (uid == ANY ? "" : Integer.toUnsignedString(uid))
          + (pid == ANY ? "" : "/" + Integer.toUnsignedString(pid));
    }
  }

  private final boolean noisiestUid;
  private final boolean noisiestSystemPid;
  private final Rule[] rules;

  private PruneRules(boolean noisiestUid, boolean noisiestSystemPid, List<Rule> rules) {
    this.noisiestUid = noisiestUid;
    this.noisiestSystemPid = noisiestSystemPid;
    this.rules = rules.toArray(new Rule[0]);
  }

  /** The rules before the first bad one, and whether that is all of them. */
  public record Parsed(PruneRules rules, boolean isValid) {}

  /** Takes rules with spaces between. */
  public static Parsed parse(String text) {
    boolean noisiestUid = false;
    boolean noisiestSystemPid = false;
    boolean valid = true;
    List<Rule> rules = new ArrayList<>();
    for (StringTokenizer words = new StringTokenizer(text); valid && words.hasMoreTokens(); ) {
      String word = words.nextToken();
      if (word.equals("~!") || word.equals("!!")) {
        noisiestUid = true;
      } else if (word.equals("~1000/!") || word.equals("!1000/!")) {
        noisiestSystemPid = true;
      } else {
        Rule rule = rules.size() < MOST_RULES ? rule(word) : null;
        valid = rule != null && rules.add(rule);
      }
    }
    return new Parsed(new PruneRules(noisiestUid, noisiestSystemPid, rules), valid);
  }

  private static @Nullable Rule rule(String word) {
    Matcher match = RULE.matcher(word);
    if (!match.matches()) {
      return null;
    }
    try {
      int uid = match.group(2) == null ? ANY : Integer.parseUnsignedInt(match.group(2));
      int pid = match.group(3) == null ? ANY : Integer.parseUnsignedInt(match.group(3));
      Verdict verdict = match.group(1).isEmpty() ? Verdict.KEEP : Verdict.DISCARD;
      return uid == ANY && pid == ANY ? null : new Rule(verdict, uid, pid);
    } catch (NumberFormatException tooLarge) {
      return null;
    }
  }

  public boolean isEmpty() {
    return !noisiestUid && !noisiestSystemPid && rules.length == 0;
  }

  boolean prunesNoisiestUid() {
    return noisiestUid;
  }

  boolean prunesNoisiestSystemPid() {
    return noisiestSystemPid;
  }

  /** Where both kinds of rule match, discarding wins. */
  Verdict judge(int uid, int pid) {
    Verdict verdict = Verdict.NEITHER;
    for (Rule rule : rules) {
      if ((rule.uid == ANY || rule.uid == uid) && (rule.pid == ANY || rule.pid == pid)) {
        if (rule.verdict == Verdict.DISCARD) {
          return Verdict.DISCARD;
        }
        verdict = Verdict.KEEP;
      }
    }
    return verdict;
  }

  /** As logd prints the list, which {@link #parse} reads back. */
  @Override
  public String toString() {
    StringJoiner list = new StringJoiner(" ");
    if (noisiestUid) {
      list.add("~!");
    }
    if (noisiestSystemPid) {
      list.add("~1000/!");
    }
    for (Verdict verdict : List.of(Verdict.KEEP, Verdict.DISCARD)) {
      for (Rule rule : rules) {
        if (rule.verdict == verdict) {
          list.add(rule.toString());
        }
      }
    }
    return list.toString();
  }
}
