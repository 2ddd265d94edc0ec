package org.alogfs.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.alogfs.tests.harness.Door;
import org.alogfs.tests.harness.Engine;
import org.alogfs.tests.harness.Headers;
import org.alogfs.tests.harness.Mount;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** liblog's functions that read and manage logs. */
class LiblogReaderTest {
  private static final String SELECTIONS =
      """
      uid=%d
      all system:1 main:2 system:3 main:child end=EAGAIN
      tail system:3 main:child end=EAGAIN
      own main:2 system:3 end=EAGAIN
      since main:2 system:3 main:child end=EAGAIN
      stream main:child system:4 main:5
      """;

  private static String run(Door door, Headers headers, String useCase, Object... options) {
    try (Mount mount = door.mount(Engine.DIRECT, options)) {
      return door.command(mount, headers.build("liblog_reader.c"), useCase).run().succeeded();
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyDoorSelectsAlike(Door door) {
    for (Headers headers : Headers.values()) {
      assertThat(run(door, headers, "selections"))
          .isEqualTo(SELECTIONS.formatted(door == Door.NODES ? -1 : 0));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyDoorManagesAlike(Door door) {
    for (Headers headers : Headers.values()) {
      assertThat(run(door, headers, "management"))
          .isEqualToNormalizingWhitespace(
              "resize=0 size=131072 readable=35 statistics=1 cut=9 prune=0 rules=1 clear=0 readable=0");
    }
  }

  @Test
  void nodesAloneAreManagedByIoctl() {
    String script = "mkdir $2; ln -s $ALOGFS_DIR/radio $2; ALOGFS_DIR=$2 $1 management";
    try (Mount mount = Mount.on(Engine.DIRECT)) {
      Path client = Headers.OURS.build("liblog_reader.c");
      assertThat(mount.shell(script, client, mount.scratch("driver")).run().succeeded())
          .isEqualToNormalizingWhitespace(
              """
              resize=ENOENT size=65536 readable=25 statistics=0 cut=ENOENT prune=ENOENT rules=0
              clear=0 readable=0
              """);
    }
  }

  @ParameterizedTest
  @EnumSource
  void statsTakeSockets(Door door) {
    assertThat(run(door, Headers.OURS, "logd_only"))
        .isEqualTo(door == Door.NODES ? "stats=ENOENT\nread=ENOENT\n" : "stats=9\nread=37\n");
  }
}
