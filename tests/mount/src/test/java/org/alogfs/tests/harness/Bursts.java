package org.alogfs.tests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What is expected of clients/burst.c. */
public final class Bursts {
  private Bursts() {}

  /** Asserts that these lines are 1 to count, and names the first that is not. */
  public static void assertNumbered(List<String> lines, int count) {
    for (int i = 0; i < Math.min(count, lines.size()); i++) {
      if (!lines.get(i).equals(String.valueOf(i + 1))) {
        throw new AssertionError("Line " + (i + 1) + " of the burst is: " + lines.get(i));
      }
    }
    assertThat(lines.stream().skip(count)).as("lines after the burst").isEmpty();
    assertThat(lines.size()).as("lines of the burst").isEqualTo(count);
  }

  /** Returns how many entries a burst with this standard output says that it has dropped. */
  public static int dropped(String output) {
    Matcher line = Pattern.compile("dropped (\\d+)").matcher(output);
    assertThat(line.find()).as("a count of drops in: %s", output).isTrue();
    return Integer.parseInt(line.group(1));
  }

  /** Returns the lines of 'run --logcat' that are entries. */
  public static List<String> entries(Result run) {
    return run.err().lines().filter(line -> !line.startsWith("alogfs: ")).toList();
  }

  /** Returns the lines on standard error that are our own words. */
  public static List<String> remarks(Result run) {
    return run.err().lines().filter(line -> line.startsWith("alogfs: ")).toList();
  }
}
