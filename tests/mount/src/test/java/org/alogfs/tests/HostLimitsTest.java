package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.alogfs.tests.harness.Await;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Server;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hosts that allow few threads, few descriptors, or little time for a request. */
class HostLimitsTest {
  private static final String CONNECTIONS = "/sys/fs/fuse/connections";

  @AutoClose private final Host host = new Host();

  @Test
  void jnrFuseOutOfThreadsRefusesReadsAndServesTheRest() {
    Server server = startJnrFuseWithFewThreads();
    List<Running> cats = startCatsUntilOneIsRefused(server);

    server.run("log", "hello");
    Await.until(
        () -> cats.stream().anyMatch(cat -> cat.out().contains("hello")),
        () -> "a cat that was not refused to get the entry");
    assertThat(server.run("logcat", "-b", "main", "-d", "-v", "raw", "--uid", 0))
        .as("a dump, which does not block")
        .isEqualTo("hello\n");

    // This fails for those that were refused, which have ended.
    host.command("kill", cats.stream().map(Running::pid).toList()).run();
    cats.forEach(Running::finish);
    Running laterCat = host.command("cat", server.node("radio")).start();
    server.run("log", "-b", "radio", "anew");
    laterCat.awaitOutput("anew");

    List<Running> lastCats = startCatsUntilOneIsRefused(server);
    server.process().endBy("TERM");
    laterCat.finish();
    lastCats.forEach(Running::finish);
    assertThat(server.filesLeft()).as("files left").isEmpty();
  }

  private Server startJnrFuseWithFewThreads() {
    // The limit counts a uid's threads on the whole machine, so the uid is one that nobody has.
    int uid = 100_000 + new Random().nextInt(30_000);
    host.run("chown", uid, "home");
    Path passwd = host.write("passwd", "server:x:%d:%d::/:\n".formatted(uid, uid));
    host.run("mount", "--bind", passwd, "/etc/passwd");
    host.run("mount", "--bind", host.write("fuse.conf", "user_allow_other\n"), "/etc/fuse.conf");
    String toReadCallers = "+sys_ptrace,+dac_override";
    return host.mount("--abi", 2, "--mode", "666")
        .at("home/m")
        .on(Engine.JNR_FUSE)
        .under(Command.becoming(uid), "--inh-caps", toReadCallers, "--ambient-caps", toReadCallers)
        .under("prlimit", "--nproc=40")
        .start();
  }

  private List<Running> startCatsUntilOneIsRefused(Server server) {
    List<Running> cats = new ArrayList<>();
    Await.until(
        () -> {
          cats.add(host.command("cat", server.node("main")).start());
          return cats.stream().anyMatch(cat -> cat.err().contains("Cannot allocate memory"));
        },
        () -> "one of " + cats.size() + " cats to be refused");
    return cats;
  }

  @Quick
  @Test
  void tooFewDescriptorsAreNamed() {
    Result result = host.command("prlimit", "--nofile=24", "alogfs", "run", "--", "true").run();

    result.failedWith("open files", "the limit is 24", "ulimit -n");
    assertThat(result.status()).as("the status").isEqualTo(125);
  }

  @OnBothEngines
  void theNumberOfDescriptorsAskedForIsEnoughAndASoftLimitIsRaised(Engine engine) {
    String refusal = logAndDumpInARun(engine, "24").run().out();
    Matcher needed = Pattern.compile("needs (\\d+)").matcher(refusal);
    assertThat(needed.find()).as("a number is asked for in: %s", refusal).isTrue();

    // Once from --logcat, and once from the command's own logcat.
    assertThat(logAndDumpInARun(engine, needed.group(1)).lines())
        .as("with the limit that was asked for")
        .containsExactly("hi", "hi");
    assertThat(logAndDumpInARun(engine, "12:").lines())
        .as("with a low soft limit")
        .containsExactly("hi", "hi");
  }

  /** The limit on descriptors is as prlimit takes it. */
  private Command logAndDumpInARun(Engine engine, String limit) {
    List<String> job = List.of("sh", "-c", "log hi; logcat -b main -d");
    return host.command("alogfs", "run", "--engine", engine, "--logcat", "--", job)
        .under("prlimit", "--nofile=" + limit)
        .env("ANDROID_PRINTF_LOG", "raw")
        .mergingErrors();
  }

  /** The settings are only covered, on this host, so the machine's own stay. */
  private void pretendRequestTimeouts(int defaultSeconds, int maxSeconds) {
    host.write("settings/fuse/default_request_timeout", defaultSeconds + "\n");
    host.write("settings/fuse/max_request_timeout", maxSeconds + "\n");
    host.run("mount", "--bind", "settings", "/proc/sys/fs");
  }

  @ParameterizedTest
  @CsvSource({
    "30,  0, 30, fs.fuse.default_request_timeout=0",
    " 0, 40, 40, fs.fuse.max_request_timeout=0",
    "60, 50, 50, fs.fuse.default_request_timeout=0 fs.fuse.max_request_timeout=0"
  })
  void requestTimeoutIsWarnedOfWithItsLength(
      int defaultSeconds, int maxSeconds, int effective, String remedy) {
    pretendRequestTimeouts(defaultSeconds, maxSeconds);

    assertThat(host.command("alogfs", "run", "--", "true").mergingErrors().lines())
        .singleElement()
        .asString()
        .contains("waited " + effective + " s")
        .endsWith("sysctl " + remedy);
  }

  @Test
  void noRequestTimeoutIsNotWarnedOf() {
    pretendRequestTimeouts(0, 0);

    assertThat(host.command("alogfs", "run", "--", "true").mergingErrors().output()).isEmpty();
  }

  @Test
  void requestTimeoutIsNotWarnedOfWhereNothingIsMounted() {
    pretendRequestTimeouts(60, 50);

    assertThat(host.command("alogfs", "run", "--logd-only", "--", "true").mergingErrors().output())
        .isEmpty();
  }

  /** A request that waits is what times out, and what keeps its caller from freezing. */
  @OnBothEngines
  void idleLogcatLeavesNoRequestWaitingAsCatDoes(Engine engine) {
    if (host.mountsAt(host.path(CONNECTIONS)).isEmpty()) {
      host.run("mount", "-t", "fusectl", "fusectl", CONNECTIONS);
    }
    Server server = host.mount().at("/dev/log").on(engine).start();

    Running logcat = host.command("logcat").start();
    host.run("log", "first");
    logcat.awaitOutput("first");
    awaitSteadyWaitingRequests(server, 0);

    host.command("cat", server.node("radio")).start();
    awaitSteadyWaitingRequests(server, 1);
  }

  /** One look is not enough: it could fall between two requests, or on one that is being served. */
  private void awaitSteadyWaitingRequests(Server server, int count) {
    String connection = host.run("stat", "--printf", "%Ld", server.dir());
    String counter = CONNECTIONS + "/" + connection + "/waiting";
    AtomicInteger looksInARow = new AtomicInteger();
    Await.until(
        () -> {
          boolean holds = host.read(counter).equals(count + "\n");
          return looksInARow.updateAndGet(looks -> holds ? looks + 1 : 0) == 60;
        },
        () -> "the waiting requests to stay at " + count + ", but they are " + host.read(counter));
  }
}
