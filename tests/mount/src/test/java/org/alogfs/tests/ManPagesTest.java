package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.alogfs.tests.harness.Command;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.alogfs.tests.harness.Scripts;
import org.alogfs.tests.harness.Tree;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The man pages and the bash completion, held against each command's --help. */
class ManPagesTest {
  @Quick
  @ParameterizedTest
  @ValueSource(
      strings = {
        "alogfs mount",
        "alogfs run",
        "alogfs logd",
        "alogfs setprop",
        "alogfs status",
        "alogfs adb",
        "logcat",
        "log"
      })
  void manPageAndCompletionKnowEveryLongOption(String commandLine) {
    List<String> words = List.of(commandLine.split(" "));
    String command = words.get(0);
    String help = Command.of(Tree.bin(command), words.subList(1, words.size()), "--help").output();
    List<String> options =
        Pattern.compile("--[a-z][a-z-]+").matcher(help).results().map(MatchResult::group).toList();

    Path page = Tree.BUILT.resolve("share/man/man1/" + command + ".1");
    Result manual =
        Command.of("groff", "-ww", "-man", "-Tascii", "-P-cbou", "-rLL=500n", page).run();
    Path completion = Tree.BUILT.resolve("share/bash-completion/completions/" + command);
    String offered = Command.of(Scripts.path("complete-options"), completion, words).output();

    assertThat(help).as("the help").contains(command);
    assertThat(manual.err()).as("groff's warnings").isEmpty();
    assertThat(offered).as("the completions").contains("--help");
    for (String option : options) {
      assertThat(manual.out()).as("the man page").contains(option);
      assertThat(offered).as("the completions").contains(option);
    }
  }
}
