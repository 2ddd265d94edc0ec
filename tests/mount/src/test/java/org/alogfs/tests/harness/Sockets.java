package org.alogfs.tests.harness;

/** Scripts that use logd's sockets, in a {@link Namespace}. */
public final class Sockets {
  /** 'logd' is tests/clients/logd.c. The mount is m and the sockets are in s, unless under run. */
  private static final String PRELUDE =
      """
      mkdir bin; cp "$1" bin/logd; shift
      export PATH=$PWD/bin:$PATH ALOGFS_DIR=$PWD/m SOCKETS=$PWD/s ANDROID_PRINTF_LOG=raw
      serve() { alogfs mount --engine $engine --logd s --pid-file pid "$@"; }
      as() { setpriv --reuid $1 --regid $1 --clear-groups "${@:2}"; }
      status() { alogfs status --json | jq -c "$1"; }
      """;

  private Sockets() {}

  public static Result run(Engine engine, String script, Object... arguments) {
    return Namespace.run(engine, PRELUDE + script, Clients.build("clients/logd.c"), arguments);
  }

  /** Returns what a script prints on the direct engine. */
  public static String output(String script, Object... arguments) {
    return run(Engine.DIRECT, script, arguments).succeeded();
  }
}
