package org.alogfs.internal.logcat.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.alogfs.client.LogDirectory;
import org.alogfs.internal.saved.Reading;
import org.jspecify.annotations.Nullable;

/** What the command line asks for. {@link OptionParser} fills it in. */
public final class Options {
  public boolean help;
  public boolean version;
  public boolean clear;
  public boolean printSizes;

  public Path directory = LogDirectory.fromEnvironment();
  public final Set<String> logs = new LinkedHashSet<>();
  public final List<String> inputs = new ArrayList<>();
  public Reading.Form inputForm = Reading.Form.AUTO;
  public boolean dump;

  /** How many of the latest entries to start with; 0 for all. */
  public int tail;

  public @Nullable String since;
  public boolean silent;
  public final List<String> filters = new ArrayList<>();
  public final List<String> tagPatterns = new ArrayList<>();
  public final Set<Integer> pids = new HashSet<>();
  public final Set<Integer> uids = new HashSet<>();
  public @Nullable String process;
  public @Nullable Pattern regex;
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
}
