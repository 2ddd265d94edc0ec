package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.alogfs.tests.harness.Capture;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.StartsFirst;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** logcat as Android 15's. */
@StartsFirst
class Logcat15Test {
  private static final Path CHECK = Tree.CHECKOUT.resolve("tests/conformance/logcat15/check");

  @AutoClose private final Host host = new Host();

  @ParameterizedTest(name = "with nodes: {0}")
  @ValueSource(booleans = {true, false})
  void printsAndExitsAsTheRealOneDid(boolean withNodes) {
    List<String> doors = withNodes ? List.of() : List.of("--logd-only");

    Command check =
        host.alogfsRun(doors, "--", CHECK, "logcat --android 15").withoutEnv("ANDROID_PRINTF_LOG");

    assertThat(check.start().finish(Duration.ofMinutes(3)).succeeded())
        .isEqualTo("57 passed, 0 failed\n");
  }

  @Test
  void nodesWithNoSocketsPassForLogdsLogs() {
    Server server = host.mount("--abi", 2).start();
    server.command("log", "-b", "system", "-t", "T", "hi").output();
    Command logcat = server.command("logcat", "--android", 15, "-d", "-b", "system");

    byte[] binary = server.command("logcat", "--android", 15, "-d", "-B").outputBytes();

    assertThat(logcat.env("ANDROID_PRINTF_LOG", "tag").quietOutput())
        .as("the text")
        .isEqualTo("--------- beginning of system\nI/T       : hi\n");
    assertThat(binary[2]).as("the header's size").isEqualTo((byte) 28);
    assertThat(Command.of("logcat", "--input", "-", "-v", "json").input(binary).output())
        .as("the binary entry, read back")
        .contains("\"log\":\"system\"", "\"uid\":0", "\"message\":\"hi\"");
    assertThat(server.run("logcat", "--android", 15, "-g", "-b", "system,main").lines())
        .as("the sizes")
        .satisfiesExactly(
            main -> assertThat(main).startsWith("main: ").contains("(0 B consumed, 0 B readable)"),
            system -> assertThat(system).startsWith("system: ").contains("30 B readable"));
    server
        .command("logcat", "--android", 15, "-b", "foo")
        .run()
        .failedWith("Unknown -b buffer 'foo'");
  }

  @Test
  void aUserWhoMayNotReadTheNodesSeesTheirOwnEntries() {
    Server server = host.mount().withSockets().start();
    Client user = server.asUser(Host.USER);
    server.logd().send("root's");
    user.logd().send("own");

    assertThat(user.run("logcat", "--android", 15, "-d", "-v", "raw"))
        .isEqualTo("--------- beginning of main\nown\n");
  }

  @Test
  void theVariableAppliesToTheEchoOfRun() {
    Command run = host.alogfsRun("--logcat", "--", "log", "-t", "T", "hi");

    Result result = run.withoutEnv("ANDROID_PRINTF_LOG").env("ALOGFS_ANDROID", 15).run();

    assertThat(result.err()).contains(" I T       : hi\n");
  }

  @Test
  void theVariableChoosesUnlessTheOptionDoes() {
    Capture capture = Capture.of("\4T\0hi\0");

    assertThat(capture.logcat().env("ALOGFS_ANDROID", 15).output())
        .as("by the variable")
        .isEqualTo("11-14 22:13:20.123   100   200 I T       : hi\n");
    assertThat(capture.logcat("--android", "4.4").env("ALOGFS_ANDROID", 15).output())
        .as("by the option")
        .isEqualTo("I/T       (  100): hi\n");
    Result unknown = capture.logcat().env("ALOGFS_ANDROID", 12).run();
    assertThat(unknown.err()).as("the refusal").contains("ALOGFS_ANDROID takes 15");
  }

  @Test
  void theHelpIsAsLongAsAndroidsOwnTestsDemand() {
    assertThat(Command.of("logcat", "--android", 15, "-L", "-h").output()).hasSizeGreaterThan(4096);
  }

  @Test
  void anEventMayHaveNoValue() {
    assertThat(Capture.of("\7\0\0\0").shown("--android", 15, "-b", "events", "-v", "tag"))
        .isEqualTo("I/[7]     : \n");
  }
}
