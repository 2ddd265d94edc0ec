package org.alogfs.tests;

import static org.alogfs.tests.harness.Host.USER;
import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Host;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Android's programs ignore a property area that root does not own, and 'alogfs run' warns of it.
 */
class IgnoredPropertiesTest {
  @AutoClose private final Host host = new Host();

  private String warningsOf(int uid, String arguments) {
    Result result =
        host.command("alogfs", "run", "--logd-only", arguments.split(" ")).asUser(uid).run();
    result.succeeded();
    return result.err();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--prop a=b true",
        "--prop-file /dev/null true",
        "--root / true",
        "echo rom/system/bin/logcat"
      })
  void userIsToldOfMapRootWhereItIsCertainToMatter(String arguments) {
    assertThat(warningsOf(USER, arguments).lines())
        .singleElement()
        .asString()
        .contains("ignore the properties", "Add --map-root");
  }

  @ParameterizedTest
  @CsvSource({"4242, true", "4242, --map-root --prop a=b true", "0, --prop a=b true"})
  void nothingIsSaidOtherwise(int uid, String arguments) {
    assertThat(warningsOf(uid, arguments)).isEmpty();
  }
}
