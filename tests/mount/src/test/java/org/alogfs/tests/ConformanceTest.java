package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Running;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Server;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The nodes against the recorded answers of the real driver. */
class ConformanceTest {
  private static final int CASES_AND_TRACE = 34;
  private static final String[] BEYOND_LIBFUSE_2 = {
    "writev_200_segments", "write_on_fd_blocked_in_read"
  };

  @AutoClose private final Host host = new Host();

  static List<Arguments> setups() {
    boolean has32Bit = System.getProperty("os.arch").equals("amd64");
    List<Arguments> setups = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      for (String flags : has32Bit ? List.of("", "-m32") : List.of("")) {
        setups.add(Arguments.of(engine, 1, flags));
        setups.add(Arguments.of(engine, 2, flags));
      }
    }
    return setups;
  }

  /** With no argument the probe prints its usage, if the kernel can run it at all. */
  private static boolean runs32BitPrograms() {
    Path probe = Clients.build("conformance/probe.c", "-m32");
    return Command.of(Scripts.path("run-binary"), probe).run().err().contains("usage: probe");
  }

  @ParameterizedTest(name = "{0}, ABI {1} {2}")
  @MethodSource("setups")
  void answersAsTheRealDriverDid(Engine engine, int abi, String flags) {
    assumeTrue(
        flags.isEmpty() || runs32BitPrograms(),
        "this kernel runs no 32-bit programs; tests/vm checks them under one that does");
    String[] excused = engine == Engine.DIRECT ? new String[0] : BEYOND_LIBFUSE_2;
    Server server =
        host.mount("--abi", abi, "--size", "256K", "--mode", "0666")
            .on(engine)
            .withSockets()
            .start();

    Running check =
        host.command(Tree.CHECKOUT.resolve("tests/conformance/check"), server.dir(), abi, excused)
            .env("CFLAGS", flags)
            .start();

    assertThat(check.finish(Duration.ofMinutes(4)).succeeded())
        .startsWith((CASES_AND_TRACE - excused.length) + " passed, 0 failed");
  }
}
