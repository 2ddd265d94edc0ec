package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.alogfs.tests.harness.Clients;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Namespace;
import org.alogfs.tests.harness.OnBothEngines;
import org.alogfs.tests.harness.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** logcat through logd's sockets, and its commands through either door. */
class LogcatSocketsTest {
  /** 'send ID PAYLOAD' writes as Android does, and 'ask COMMAND' prints logd's reply. */
  private static final String PRELUDE =
      """
      export tell=$1
      send() { printf "\\\\$1\\1\\0\\0\\361Se\\0\\0\\0\\0$2" | $tell s/logdw; }
      ask() { printf %s "$1" | $tell s/logd; }
      """;

  private static Result run(Engine engine, String script) {
    return Namespace.run(engine, PRELUDE + script, Clients.build("clients/tell.c"));
  }

  private static String output(Engine engine, String script) {
    Result result = run(engine, script);
    assertThat(result.err()).isEmpty();
    return result.succeeded();
  }

  @Test
  void aSocketDirectoryIsReadWithAndroidsDividers() {
    String script =
        """
        alogfs logd s; export ALOGFS_DIR=$PWD/s
        send 3 '\\3T\\0hidden\\0'; send 0 '\\4T\\0one\\0'; send 4 '\\7T\\0two\\0'; send 1 '\\4T\\0radio\\0'
        send 5 '\\7\\0\\0\\0\\0\\3\\0\\0\\0'; send 0 '\\4T\\0three\\0'
        logcat -d -v raw -D '*:I'
        logcat -b all -t 3 -B | logcat --input - -v json | jq -r '[.log, .uid, .message] | join(" ")'
        logcat -b main -d --pid 1 -v raw; logcat -b main -d --uid 0 -e ^t -v raw
        logcat -c -b main,stats; logcat -b all -d -v raw -s T:F
        """;
    assertThat(output(Engine.DIRECT, script))
        .isEqualTo(
            """
            --------- beginning of main
            one
            --------- beginning of crash
            two
            --------- switch to main
            three
            radio 0 radio
            stats 0 3
            main 0 three
            three
            --------- beginning of crash
            two
            """);
  }

  @Test
  void theDefaultIsDevSocketWhereDevLogIsNoDevice() {
    String script =
        """
        ln -s /dev/socket s; export -f send
        alogfs run --logd-only -- bash -c "send 0 '\\\\4T\\\\0one\\\\0'; logcat -b main -d -v raw"
        """;
    assertThat(output(Engine.DIRECT, script)).isEqualTo("one\n");
  }

  @OnBothEngines
  void aMountReachesTheLogsWithNoNodeAndUidsThroughItsSockets(Engine engine) {
    String script =
        """
        alogfs mount --engine $engine --logd s --log apps --mode 666
        as_user log one; log -b apps two; send 5 '\\7\\0\\0\\0\\0\\3\\0\\0\\0'; log -b crash three
        logcat -b all -d -v raw; logcat -d -v raw | tail -n 1
        logcat -d --uid 4242 -v raw
        log four; uids() { sed 's/.*( *\\(.*\\):.*):/\\1/'; }
        logcat -b main -d -v uid | uids; as_user logcat -b main -d -v uid | uids
        """;
    assertThat(output(engine, script))
        .isEqualTo(
            """
            --------- beginning of stats
            3
            --------- beginning of /dev/log/main
            one
            --------- beginning of /dev/log/apps
            two
            --------- beginning of /dev/log/crash
            three
            three
            --------- beginning of /dev/log/main
            one
            --------- beginning of /dev/log/crash
            4242 one
            0 four
            ? one
            ? four
            """);
  }

  @Test
  void aFollowerWaitsOnBothDoorsUntilTheServerEnds() {
    String script =
        """
        alogfs mount --logd s; log one; : > out; : > out2
        logcat -b main,stats -v raw -m 3 > out & both=$!
        logcat --dir s -b main -v raw > out2 & sockets=$!
        await grep -q one out; send 5 '\\7\\0\\0\\0\\0\\2\\0\\0\\0'; await grep -q 2 out; log three
        wait $both; await grep -q three out2; grep -hv ^- out out2
        alogfs unmount; wait $sockets
        """;
    Result result = run(Engine.DIRECT, script);
    result.failedWith("Unable to read log device", "The server has ended");
    assertThat(result.out()).isEqualTo("one\n2\nthree\none\nthree\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/dev/log", "s"})
  void aLappedFollowerSaysHowManyItLost(String directory) {
    String script =
        """
        alogfs mount --logd s --size 64K; log 0; : > out
        logcat --dir %s -b main -v raw > out 2> err & await grep -q 0 out
        kill -STOP $!; seq 20000 | log; kill -CONT $!
        await grep -q 20000 out; await grep -q lost err
        echo $(($(wc -l < out) + $(sed 's/.*lost \\([0-9]*\\).*/\\1/' err | paste -sd +)))
        """;
    assertThat(output(Engine.DIRECT, script.formatted(directory))).isEqualTo("20001\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/dev/log", "s"})
  void wrapWaitsForTheLogToFillOrTheTimeToPass(String directory) {
    String script =
        """
        alogfs mount --logd s --size 64K; log old; start=$EPOCHREALTIME; show="logcat --dir %s -b main -v raw"
        $show --wrap -t $start; log new; $show --wrap=1 -t $start
        $show --wrap -t $start > out & sleep 1; kill -0 $!
        while kill -0 $! 2> /dev/null; do printf %%2000s | log; sleep 0.02; done; wait $!; test -s out
        """;
    assertThat(output(Engine.DIRECT, script.formatted(directory))).isEqualTo("new\n");
  }

  @ParameterizedTest
  @CsvSource({
    "alogfs logd s, s, main: ",
    "alogfs mount --logd s, /dev/log, /dev/log/main: ",
    "alogfs mount --engine jnr-fuse, /dev/log, /dev/log/main: ",
    "alogfs mount, /dev/log, /dev/log/main: "
  })
  void sizesStatisticsAndPruneRules(String start, String directory, String name) {
    String script =
        """
        %s; export ALOGFS_DIR=%s
        if test -d s; then send 0 '\\4log\\0kept\\0'; else log kept; fi
        logcat -b main --buffer-size=100K --buffer-size | cut -d '(' -f 1; logcat -b main -d -v raw
        logcat -P "~! $(seq 30)"; logcat --prune | wc -w; logcat --prune='~4242' -p
        logcat -b main -S | grep ^Now | xargs
        """;
    assertThat(output(Engine.DIRECT, script.formatted(start, directory)))
        .isEqualTo(name + " ring buffer is 100Kb \nkept\n31\n~4242\nNow 10/1 10/1\n");
  }

  @Test
  void refusalsSayWhatToDo() {
    String script =
        """
        alogfs mount --log apps --mode 666; logcat -b apps -G 1M -g
        mkdir links; ln -s /dev/log/main links
        ! logcat -G 1K; ! as_user logcat -G 1M; ! logcat -P nonsense; ! logcat -d -b kernel
        ! logcat --dir links -S; alogfs logd s; logcat --dir s -d -b apps
        """;
    Result result = run(Engine.DIRECT, script);
    result.failedWith(
        "failed to set the 'main' log size: Range Error. A size is from 64K",
        "Permission Denied. Run as root",
        "Invalid. A rule is",
        "Mount with --logd",
        "links takes no commands",
        "give --dir the mount");
    assertThat(result.out()).startsWith("/dev/log/apps: ring buffer is 1024Kb");
  }

  @Test
  void eventTagsMadeAtRunTimeHaveNames() {
    String script =
        """
        alogfs mount --logd s
        for name in first second third; do
          n=$(ask "getEventTag name=$name format=\\"(level|1)\\"" | sed -n '2s/\\t.*//p')
          send 2 "$(printf '\\\\%03o' $((n & 255)) $((n >> 8 & 255)) $((n >> 16 & 255)) $((n >> 24)))\\0\\5\\0\\0\\0"
        done
        printf '4000000000\\tfiled\\n' > /dev/event-log-tags; send 2 '\\0\\50\\153\\356\\0\\5\\0\\0\\0'
        logcat -b events -d -v tag,descriptive; logcat --dir s -b events -d -v tag -s second
        """;
    assertThat(output(Engine.DIRECT, script))
        .isEqualTo(
            """
            I/first   : level=5
            I/second  : level=5
            I/third   : level=5
            I/filed   : 5
            I/second  : 5
            """);
  }

  @ParameterizedTest
  @CsvSource({"alogfs logd s, s", "alogfs mount m --logd s, m"})
  void anAttachedCommandsEntriesAreEchoedToTheLast(String start, String directory) {
    String script =
        """
        %s; send 0 '\\4T\\0old\\0'; export -f send
        ANDROID_PRINTF_LOG=raw alogfs run --attach %s --logcat -- \\
          bash -c "send 0 '\\\\4T\\\\0one\\\\0'; send 5 '\\\\7\\\\0\\\\0\\\\0\\\\0\\\\2\\\\0\\\\0\\\\0'" 2>&1 | sort
        """;
    assertThat(output(Engine.DIRECT, script.formatted(start, directory))).isEqualTo("2\none\n");
  }
}
