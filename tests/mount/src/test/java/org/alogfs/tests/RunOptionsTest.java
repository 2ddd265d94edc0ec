package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Quick;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The launcher reads some options of 'alogfs run' before Java does, and the two must agree. */
class RunOptionsTest {
  @AutoClose private final Host host = new Host();

  @Quick
  @Test
  void launcherTakesNoWordAfterAFlagForItsValue() {
    List<String> flags =
        Pattern.compile("(?m)^ {6}(--[a-z-]+) ")
            .matcher(host.run("alogfs", "run", "--help"))
            .results()
            .map(line -> line.group(1))
            .toList();

    assertThat(flags).as("the flags in the help").contains("--logcat", "--salvage");
    for (String flag : flags) {
      // Only the launcher checks the root, so it has seen that option.
      host.command("alogfs", "run", flag, "--root", "/none", "true")
          .run()
          .failedWith("cannot use /none as the root");
    }
  }

  @Test
  void flagThatIsSpeltFalseIsOffForBoth() {
    assertThat(host.run("alogfs", "run", "--logd-only=false", "--", "readlink", "/dev/kmsg"))
        .isEqualTo("log/.kmsg\n");
    assertThat(host.run("alogfs", "run", "--no-wait=false", "--", "cat", "/proc/self/status"))
        .contains("Seccomp:\t2");
  }

  @Test
  void chrootIsWarnedOfBehindAWrapperButNotAsAnArgument() {
    Result wrapped =
        host.command("alogfs", "run", "--logcat", "env", "A=b", "chroot", "/", "true").run();
    Result mentioned = host.command("alogfs", "run", "--logcat", "echo", "chroot").run();

    assertThat(wrapped.err()).as("behind env").contains("--root DIR");
    assertThat(mentioned.err()).as("as an argument").isEmpty();
  }
}
