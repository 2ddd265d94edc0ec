package org.alogfs.internal.logcat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.alogfs.client.LogDirectory;
import org.jspecify.annotations.Nullable;

/** What the command line asks for. {@link OptionParser} fills it in. */
final class Options {
  boolean help;
  boolean version;
  boolean clear;
  boolean printSizes;

  Path directory = LogDirectory.fromEnvironment();
  final Set<String> logs = new LinkedHashSet<>();
  @Nullable String input;
  boolean dump;

  /** How many of the latest entries to start with; 0 for all. */
  int tail;

  @Nullable String since;
  boolean silent;
  final List<String> filters = new ArrayList<>();
  final Set<Integer> pids = new HashSet<>();
  final Set<Integer> uids = new HashSet<>();
  @Nullable String process;
  @Nullable Pattern regex;
  long maxCount = Long.MAX_VALUE;

  final Format format = new Format();
  boolean binary;
  boolean dividers;
  @Nullable Path tags;

  @Nullable Path file;

  /** 0 for no rotation. */
  int rotateKilobytes;

  int rotateCount = 4;
}
