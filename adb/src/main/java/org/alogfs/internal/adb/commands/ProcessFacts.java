package org.alogfs.internal.adb.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.alogfs.internal.logcat.process.ProgramNames;
import org.jspecify.annotations.Nullable;

/**
 * What /proc says of a living process. Its arguments are left out, since they may hold secrets.
 *
 * @param names what its program goes by, the usual name first
 * @param status the fields of its status file
 */
record ProcessFacts(String user, List<String> names, Map<String, String> status) {

  /** Returns null if the process has ended, or is the kernel's. */
  static @Nullable ProcessFacts read(int pid) {
    Path process = Path.of("/proc/" + pid);
    try {
      List<String> words = List.of(text(process.resolve("cmdline")).split("\0", -1));
      List<String> names = ProgramNames.namesIn(words);
      Map<String, String> status = new HashMap<>();
      for (String line : text(process.resolve("status")).split("\n", -1)) {
        String[] parts = line.split(":\t", 2);
        status.put(parts[0], parts[parts.length - 1].strip());
      }
      return names.isEmpty() || names.get(0).isEmpty()
          ? null
          : new ProcessFacts(Files.getOwner(process).getName(), names, status);
    } catch (IOException ended) {
      return null;
    }
  }

  /** Returns the program's name without its directory, as Android's ps shows it. */
  String name() {
    // A program that sets its own title may put its arguments there too.
    String program = names.get(0).replaceFirst("(?s)\\s.*", "");
    return program.substring(program.lastIndexOf('/') + 1);
  }

  boolean isNamed(String wanted) {
    return wanted.equals(name())
        || names.stream().anyMatch(name -> name.equals(wanted) || name.endsWith("/" + wanted))
        // For a script, only this has its own name and not its interpreter's.
        || wanted.equals(status.get("Name"));
  }

  /** Returns the first word of a field, such as the 1234 of "1234 kB", or else 0. */
  String field(String name) {
    return status.getOrDefault(name, "0").split("\\s", 2)[0];
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8);
  }
}
