package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.AdbNetwork;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Dump;
import org.alogfs.tests.harness.Guests;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.JavaClients;
import org.alogfs.tests.harness.Page;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Runs the commands of docs/start.md as they stand there. */
class CommonJobsTest {
  @AutoClose private final Host host = new Host();

  private static String commands(String job) {
    return Page.of("start.md").section(job).code("sh");
  }

  /** Returns a shell that runs these commands, and in which entries show as bare messages. */
  private Command shell(String commands) {
    return host.command("sh", "-ec", commands).env("ANDROID_PRINTF_LOG", "raw");
  }

  private void installProgramThatLogs(String message) {
    host.run("chmod", "755", host.write("program", "#!/bin/sh\nexec log " + message + "\n"));
  }

  @Test
  void binaryShowsItsLastWords() {
    installProgramThatLogs("last words");

    Command job = shell(commands("See why a binary fails")).asUser(USER);

    assertThat(job.mergingErrors().lines()).containsExactly("last words");
  }

  @Test
  void firmwareProgramIsFoundByItsName() {
    new Dump(host, "dump")
        .withRuntime("system", "armv7a")
        .copy("vendor/bin/hw/rild", Guests.dynamicFor("armv7a"));

    // The guest logs each of its arguments, to the door that it names.
    Command job = shell(commands("Run a program from a firmware dump").strip() + " logdw");

    assertThat(job.asUser(USER).mergingErrors().lines()).containsExactly("logdw");
  }

  @Test
  void serverIsReadWithLogcatAndWithAdb() {
    installProgramThatLogs("kept");
    String commands = commands("Keep a server, and read it with logcat or adb");

    List<String> shown = new AdbNetwork(host).command("sh", "-ec", commands).lines();

    assertThat(shown).filteredOn(line -> line.endsWith(": kept")).as("each reader's").hasSize(2);
  }

  @Test
  void savedLogsAreSearched() {
    host.write("crash.txt", "I/App(7): starting\nE/App(7): crashed\n");
    host.write(
        "bugreport.txt",
        """
        ========================================================
        == dumpstate: 2024-05-01 10:30:00
        ========================================================
        ------ SYSTEM LOG (logcat -v threadtime -d *:v) ------
        05-01 10:00:00.000     5     5 I ActivityManager: Start proc 7:com.example.app/u0a1 for x
        05-01 10:01:00.000     7     7 W App     : Timeout of the app
        05-01 10:02:00.000     8     8 W Other   : timeout of another
        05-01 10:29:00.000     7     7 I App     : last
        ------ RADIO LOG (logcat -b radio -v threadtime -d *:v) ------
        05-01 10:28:00.000     9     9 I RIL     : last but one
        """);
    host.run(JavaClients.JAVA.resolveSibling("jar"), "-cMf", "bugreport.zip", "bugreport.txt");

    assertThat(shell(commands("Search saved logs")).lines())
        .containsExactly("crashed", "last but one", "last", "Timeout of the app");
  }

  @Test
  void ownCAndJavaLog() {
    host.run("cp", "-rT", Tree.BUILT.resolve("share/doc/alogfs/examples"), ".");
    Command job =
        shell(commands("Log from your own C or Java"))
            .env("ALOGFS", Tree.BUILT)
            .env("ANDROID_PRINTF_LOG", "tag")
            .env("PATH", JavaClients.JAVA.getParent() + ":" + Tree.bin("") + ":/usr/bin:/bin");

    assertThat(job.mergingErrors().output())
        .containsSubsequence("I/HelloC  : hello from process", "I/HelloJava: hello from process");
  }
}
