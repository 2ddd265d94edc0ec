package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Mount;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.api.Test;

/**
 * The examples in docs/libraries.md, built outside the checkout with the commands printed there.
 */
class ExamplesTest {
  private static String page() throws IOException {
    return Files.readString(Tree.CHECKOUT.resolve("docs/libraries.md"));
  }

  @Test
  void pageShowsEachExampleAsItIs() throws IOException {
    try (Stream<Path> files = Files.list(Tree.CHECKOUT.resolve("examples"))) {
      for (Path example : files.toList()) {
        assertThat(page()).contains(Files.readString(example));
      }
    }
  }

  @OnBothEngines
  void eachLogsToTheRightLogWithItsOwnIds(Engine engine) throws IOException {
    String commands =
        Pattern.compile("(?s)```sh\n(.*?)```")
            .matcher(page())
            .results()
            .map(block -> block.group(1))
            .collect(Collectors.joining());
    String script =
        "PATH=$JAVA_HOME/bin:$PATH; cp $ALOGFS/share/doc/alogfs/examples/* .\n"
            + commands
            + """
            logcat -b all -d -v json | jq -r '.pid as $pid | [.log, .priority, .tag,
              (.message | sub("\\($pid)$"; "PID")), if .tid == .pid then "main" else "thread" end] | join("|")'
            """;
    try (Mount mount = Mount.on(engine)) {
      List<String> entries =
          mount
              .shell(script)
              .env("ALOGFS", Tree.BUILT)
              .in(mount.scratch(""))
              .run()
              .succeeded()
              .lines()
              .toList();
      assertThat(entries)
          .containsExactly(
              "main|I|HelloC|hello from process PID|main",
              "system|W|HelloC|this one goes to the system log|main",
              "events|I|[42]|7|main",
              "main|D|HelloCpp|hello from a C++ thread|thread",
              "main|I|HelloJava|hello from process PID|thread",
              "system|W|HelloJava|this one goes to the system log|thread",
              "events|I|[42]|[answer,7]|thread",
              "main|W|HelloSlf4j|hello from SLF4J|thread");
    }
  }
}
