package org.alogfs.internal.logcat.options;

import java.util.Set;
import org.alogfs.internal.logcat.report.Failure;
import org.alogfs.internal.saved.ReadContext;

/** Refuses options that are valid alone, but not together or not in the dialect. */
final class Combinations {
  private Combinations() {}

  /** Takes the names of the options that were given, since one can overrule another's value. */
  static void check(Options options, Set<String> given) {
    if (hasAny(given, "-L", "--last") && !options.help) {
      throw Failure.of(
          "-L reads what Android kept from the last boot, which has no place here. Start the"
              + " server with --store DIR: its logs then outlive a reboot, and logcat shows them.");
    }
    refuseIf(options.rotateKilobytes > 0 && options.file == null, "-r requires -f as well");
    refuseIf(options.fileId != null && options.file == null, "--id requires -f as well");
    refuseIf(
        options.inputs.isEmpty() && options.inputForm != ReadContext.Form.AUTO,
        "--input-format requires --input as well");
    refuseIf(
        !options.inputs.isEmpty() && options.isMaintenance(),
        "-c, -g, -G, -S, -p and -P work on a live device, not with --input");
    refuseIf(
        options.inputs.isEmpty() && options.merges,
        "--merge requires --input as well; a device's logs are merged anyway");
    refuseIf(options.printStatistics && options.pids.size() > 1, "-S takes one --pid");
    if (options.dialect().isStrict) {
      checkStrictly(options, given);
    }
  }

  private static void checkStrictly(Options options, Set<String> given) {
    refuseIf(
        options.maxCount != Long.MAX_VALUE && hasAny(given, "-t", "--tail"),
        "cannot use -m (--max-count) and -t together; write -d -T for -t");
    refuseIf(
        options.file != null && (options.printSizes || options.needsCommands()),
        "-f is incompatible with -g, -G, -S, -p and -P; use > FILE");
    refuseIf(
        options.rotateCount == 0
            || (options.rotateKilobytes == 0 && hasAny(given, "-r", "--rotate-kbytes")),
        "-r and -n take a number from 1; for no rotation, leave out -r");
  }

  private static boolean hasAny(Set<String> given, String shortName, String longName) {
    return given.contains(shortName) || given.contains(longName);
  }

  private static void refuseIf(boolean isWrong, String problem) {
    if (isWrong) {
      throw Failure.usage(problem);
    }
  }
}
