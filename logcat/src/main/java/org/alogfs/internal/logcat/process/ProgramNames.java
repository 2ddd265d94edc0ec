package org.alogfs.internal.logcat.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Which program a command line runs. Under qemu-user that is the guest, and not the emulator. */
public final class ProgramNames {
  private static final String TARGET =
      "(aarch64|alpha|arm|cris|hexagon|hppa|i386|loongarch|m68k|microblaze|mips|nios2|or1k|ppc"
          + "|riscv|s390x|sh4|sparc|x86_64|xtensa)\\w*";
  private static final Pattern QEMU = Pattern.compile("(.*/)?qemu-" + TARGET + "(-static)?");

  /** With binfmt_misc's flag P, the kernel passes the guest's path and then its argv[0]. */
  private static final Pattern BINFMT = Pattern.compile("(.*/)?(qemu-)?" + TARGET + "-binfmt(-P)?");

  /** The options of qemu that take no value. */
  private static final Set<String> FLAGS =
      Set.of(
          "singlestep", "one-insn-per-tb", "strace", "perfmap", "jitdump", "h", "help", "version");

  private ProgramNames() {}

  public static boolean isEmulator(String program) {
    return QEMU.matcher(program).matches() || BINFMT.matcher(program).matches();
  }

  /** Returns what the program goes by: its argv[0], and for a guest its path too. */
  public static List<String> namesIn(List<String> words) {
    String first = words.get(0);
    if (!isEmulator(first)) {
      return List.of(first);
    }
    if (first.endsWith("-P")) {
      return words.subList(1, Math.min(3, words.size()));
    }
    List<String> names = new ArrayList<>();
    int at = 1;
    while (at < words.size() - 1 && words.get(at).startsWith("-")) {
      String option = words.get(at++).replaceFirst("^--?", "");
      if (option.isEmpty()) {
        break;
      }
      if (option.equals("0")) {
        names.add(words.get(at));
      }
      at += FLAGS.contains(option) ? 0 : 1;
    }
    names.addAll(words.subList(at, Math.min(at + 1, words.size())));
    return names;
  }
}
