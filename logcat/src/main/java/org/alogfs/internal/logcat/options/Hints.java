package org.alogfs.internal.logcat.options;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.internal.logcat.report.Failure;

/** Speaks up where a command line is valid but is likely to mean something else. */
public final class Hints {
  private Hints() {}

  /** Returns warnings, or fails where a filter is plainly a file. */
  public static List<String> of(Options options, boolean onTerminal) {
    List<String> hints = new ArrayList<>();
    if (options.printsUnmatched && (options.regex == null || options.maxCount == Long.MAX_VALUE)) {
      hints.add("--print is ignored without both -e and -m");
    }
    if (options.tailWasZero) {
      hints.add("a count of 0 for -t or -T is taken as 1");
    }
    for (String filter : options.filters) {
      if (FileArguments.isData(filter)) {
        String hint =
            "'%s' is a file. To read it, give --input %1$s; for a tag of that name, write %1$s:V"
                .formatted(filter);
        if (FileArguments.looksLikeLog(filter)) {
          throw Failure.usage(hint);
        }
        hints.add(hint);
      } else if (onTerminal && isMeantAsPattern(filter)) {
        String tag = filter.replaceFirst(":[VDIWEFSvdiwefs]$", "");
        hints.add(
            "a filter is split at spaces, and has no wildcards. For those, give --tag '"
                + tag
                + "'");
      }
    }
    return hints;
  }

  /** Returns true for 'logcat -d < FILE', but not for a file that a script has begun to read. */
  public static boolean ignoresStandardInput(Options options) {
    if (!options.inputs.isEmpty() || options.isMaintenance()) {
      return false;
    }
    try {
      // Left open, since closing it would free descriptor 0 for the next file.
      FileChannel input = new FileInputStream(FileDescriptor.in).getChannel();
      return input.position() == 0 && input.size() > 0 && isInherited();
    } catch (IOException noFile) {
      return false;
    }
  }

  /** If standard input was closed, the JVM has opened a file of its own there. */
  private static boolean isInherited() throws IOException {
    return !Files.isSameFile(
        Path.of("/proc/self/fd/0"), Path.of(System.getProperty("java.home"), "lib", "modules"));
  }

  /** In a list of rules, each but the last mostly has a priority, and a star stands alone. */
  private static boolean isMeantAsPattern(String filter) {
    String[] rules = filter.strip().split("[ ,]+", -1);
    for (String rule : rules) {
      String tag = rule.split(":", -1)[0];
      if (!tag.equals("*") && (tag.contains("*") || tag.contains("?"))) {
        return true;
      }
    }
    return filter.strip().matches("[^:*,]+ [^:*,]+(:\\w)?");
  }
}
