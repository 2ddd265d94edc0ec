package org.alogfs.internal.saved;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.alogfs.client.Mutations;
import org.alogfs.internal.entry.ProcessName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BugreportTest {
  private static final String START = "== dumpstate: 2025-11-10 08:01:48\n";
  private static final String SYSTEM_LOG = "------ SYSTEM LOG (logcat -d *:v) ------\n";
  private static final String AGAIN =
      "------ SYSTEM LOG (logcat -d *:v -T 11-10 08:01:51.0) ------\n";

  private static String entries(String... messages) {
    return Stream.of(messages)
        .map(message -> "11-10 08:01:51.178  1038  1038 D Tag     : " + message + "\n")
        .collect(Collectors.joining());
  }

  @Test
  void theSecondDumpGivesOnlyWhatTheFirstLacked() {
    Saved saved =
        Saved.of(START + SYSTEM_LOG + entries("a", "b", "b") + AGAIN + entries("b", "b", "b", "c"));

    assertThat(saved.texts()).containsExactly("a", "b", "b", "b", "c");
    assertThat(saved.notes).containsExactly("left out the entries that the bugreport has twice: 2");
  }

  @Test
  void anotherLogOrReportRepeatsNothing() {
    String radio = "------ RADIO LOG (logcat -b radio -t 9) ------\n";
    String text = START + SYSTEM_LOG + "@" + radio + "@" + START + AGAIN + "@";

    assertThat(Saved.of(text.replace("@", entries("a"))).texts()).containsExactly("a", "a", "a");
  }

  @Test
  void theBootBeforeIsALogOfItsOwn() {
    String last = "------ LAST LOGCAT (logcat -L -b all -d *:v) ------\n";
    String log = "--------- beginning of main\n" + entries("a");

    assertThat(Saved.of(START + SYSTEM_LOG + log + last + log).logs())
        .containsExactly("main", "last");
  }

  /** In each, a semicolon ends a line. 7 is a process and 8 its thread. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          PROCESSES (ps -P)           | USER PID PPID VSIZE RSS PCY WCHAN PC NAME;u0_a1 7 1 9 9 fg ff 00 S com.app
          THREADS (ps -t -p)          | USER PID PPID VSIZE NAME;u0 7 1 99 S com.app;u0 8 7 99 S Binder_1
          THREADS (ps -A -T -Z)       | LABEL USER PID TID PPID CMD;u:r u0 7 8 1 Jit pool;u:r u0 7 7 1 com.app
          CPU INFO (top -b -n 1 -H)   | Tasks: 1 total;PID TID USER NI[%CPU]S CMD NAME;7 8 u0 0 1.0 S Jit pool com.app
          BLOCKED PROCESS WAIT-CHANNELS | 7       com.app    0;8          Binder_1    0
          """)
  void theProcessTableIsRead(String heading, String rows) {
    String listing = "------ " + heading + " ------\n" + rows.replace(';', '\n');

    ProcessTable table =
        Saved.of(START + SYSTEM_LOG + entries("a") + listing).sections.get(0).processes();

    assertThat(table.nameOf(7)).as("the process").isEqualTo(ProcessName.of("com.app"));
    assertThat(table.nameOf(8)).as("its thread").isNull();
  }

  @Property(seed = "15", tries = 2000)
  void aDamagedListingCostsNoEntry(@ForAll long seed) {
    String listing = "------ T (ps -t) ------\nUSER PID TID PPID VSIZE CMD\nu0 7 7 1 9 com.app\n";
    byte[] damaged = Mutations.of(listing.getBytes(UTF_8), seed);

    Saved saved = Saved.of(START + SYSTEM_LOG + entries("a") + new String(damaged, UTF_8));

    assertThat(saved.texts()).startsWith("a");
  }
}
