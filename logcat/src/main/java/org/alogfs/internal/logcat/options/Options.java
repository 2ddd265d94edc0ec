package org.alogfs.internal.logcat.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.alogfs.internal.saved.ReadContext;
import org.jspecify.annotations.Nullable;

/** What the command line asks for. {@link OptionParser} fills it in. */
public final class Options {
  public boolean help;
  public boolean version;
  public boolean clear;
  public boolean printSizes;
  public boolean printStatistics;
  public boolean printPruneRules;
  public @Nullable String newPruneRules;

  /** In bytes; negative for no change. */
  public long newSize = -1;

  /** Null for the default. */
  public @Nullable Path directory;

  public final Set<String> logs = new LinkedHashSet<>();
  public final List<String> inputs = new ArrayList<>();
  public ReadContext.Form inputForm = ReadContext.Form.AUTO;
  public boolean merges;
  public boolean dump;

  /** How many of the latest entries to start with; 0 for all. */
  public int tail;

  /** Whether the count was given as 0, which stands for 1. */
  boolean tailWasZero;

  public @Nullable String since;
  public @Nullable String until;

  /**
   * Has no flag. For 'run --attach': the server keeps a burst for us that would lap a plain reader.
   */
  public boolean spills;

  /** How long --wrap waits at most; 0 without it. */
  public int wrapSeconds;

  public boolean silent;
  public final List<String> filters = new ArrayList<>();
  public final List<String> tagPatterns = new ArrayList<>();
  public final Set<Integer> pids = new HashSet<>();
  public final Set<Integer> uids = new HashSet<>();
  public @Nullable String process;
  public final List<String> excludedTags = new ArrayList<>();
  public @Nullable Pattern regex;
  public final List<Pattern> excludedTexts = new ArrayList<>();
  public boolean ignoresCase;
  public long maxCount = Long.MAX_VALUE;

  /** With -e and -m: entries that do not match are printed too, and not counted. */
  public boolean printsUnmatched;

  public final Format format = new Format();
  public boolean binary;
  public boolean dividers;
  public @Nullable Path tags;

  public @Nullable Path file;

  /** 0 for no rotation. */
  public int rotateKilobytes;

  public int rotateCount = 4;

  /** That of --id: the files are deleted if they were written under another. */
  public @Nullable String fileId;

  public Dialect dialect() {
    return format.dialect;
  }

  /** Returns whether -t N counts only the entries of --pid. */
  public boolean tailCountsPids() {
    return dialect().tailCountsOnlyChosenPids && !pids.isEmpty();
  }

  /** Returns whether some entries are left out before -t N counts, so that no server can count. */
  public boolean filtersBeforeTail() {
    return until != null || tailCountsPids();
  }

  /** Returns whether something else is to be done in place of printing entries. */
  public boolean isMaintenance() {
    return clear || printSizes || needsCommands();
  }

  /** With -f, -c deletes the files and leaves the logs. */
  public boolean clearsLogs() {
    return clear && file == null;
  }

  /** Returns whether deleting the files of -f is all there is to do, which takes no device. */
  public boolean onlyDeletesFiles() {
    return clear && file != null && !printSizes && !needsCommands();
  }

  /** Returns whether maintenance takes more than the kernel's driver can do. */
  public boolean needsCommands() {
    return newSize >= 0 || printStatistics || printPruneRules || newPruneRules != null;
  }
}
