package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.alogfs.tests.harness.Client;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.InnerNamespaces;
import org.alogfs.tests.harness.Json;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scripts;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A server in a pid namespace that has no /proc of its own. The one that it sees is the host's,
 * where a caller's id belongs to another process.
 */
class ForeignProcTest {
  /** In /proc, this id and those just above it are processes of root's. */
  private static final int MISLEADING_PID = 2000;

  @AutoClose private final Host host = new Host();
  private final InnerNamespaces container = new InnerNamespaces(host, "--pid");
  private final Client root = container.clientOf("m");

  /** Afterwards main holds root's entry "secret". */
  private void startServer(Engine engine, boolean hasPidfd) {
    host.run(Scripts.path("among-outsiders"), MISLEADING_PID, 20, "true");
    Object wrapper = hasPidfd ? List.of() : Clients.build("clients/without_pidfd.c");
    root.run(wrapper, "alogfs", "mount", "--engine", engine, "--abi", 2, "--logd", "s");
    root.run("log", "secret");
  }

  /** The groups are an option of setpriv. */
  private Result runAsUserWithMisleadingPid(String groups, Object... words) {
    container.setNextPid(MISLEADING_PID);
    return root.command("setpriv", "--reuid", USER, "--regid", USER, groups, words).run();
  }

  @ParameterizedTest(name = "{0}, with pidfd_open: {1}")
  @CsvSource({"DIRECT, true", "DIRECT, false", "JNR_FUSE, true", "JNR_FUSE, false"})
  void lendsNobodyItsRights(Engine engine, boolean hasPidfd) {
    startServer(engine, hasPidfd);

    Result flush = runAsUserWithMisleadingPid("--clear-groups", "logctl", "flush", "main");
    Result length = runAsUserWithMisleadingPid("--clear-groups", "logctl", "len", "main");
    Result dump = runAsUserWithMisleadingPid("--clear-groups", "logcat", "-b", "main", "-d");

    flush.failedWith("not permitted");
    assertThat(length.succeeded()).as("the length, which anyone may ask").matches("\\d+\n");
    assertThat(dump.succeeded()).as("the entries that the user sees").isEmpty();
    assertThat(root.messages("main")).as("the entries that root sees").containsExactly("secret");
    root.unmount();
  }

  @OnBothEngines
  void groupsAndMemoryAreStillFound(Engine engine) {
    startServer(engine, true);

    // To get uids, logcat passes an address, which the server must read from logcat's memory.
    String json = root.run("logcat", "-b", "main", "-d", "-v", "json");
    assertThat(new Json(json).select(".uid")).as("the uids").containsExactly("0");

    Result flush = runAsUserWithMisleadingPid("--groups=0", "logctl", "flush", "main");
    assertThat(flush.succeeded()).as("the output of a flush by one of the group").isEmpty();
    assertThat(root.run("logctl", "len", "main")).as("the bytes left").isEqualTo("0\n");
    root.unmount();
  }

  @Quick
  @ParameterizedTest(name = "with pidfd_open: {0}")
  @ValueSource(booleans = {true, false})
  void threadsHaveTheirOwnPid(boolean hasPidfd) {
    startServer(Engine.DIRECT, hasPidfd);
    container.setNextPid(MISLEADING_PID);

    assertThat(root.command(Clients.build("clients/thread_pid.c"), 5).lines())
        .as("the id in a thread's entries")
        .containsExactly("pid", "pid");
    root.unmount();
  }
}
