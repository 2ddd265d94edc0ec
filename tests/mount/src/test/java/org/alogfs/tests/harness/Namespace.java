package org.alogfs.tests.harness;

/** Scripts that may do as they like to /dev, because theirs is a private one. */
public final class Namespace {
  /** Everything is killed with the script, since it is the first process of a pid namespace. */
  private static final String PRELUDE =
      """
      scratch=$1 engine=$2
      shift 2
      mount -t tmpfs -o mode=755 scratch "$scratch"
      cd "$scratch"
      mkdir dev dev/pts dev/shm home
      chown 4242:4242 home
      cp -a /dev/null /dev/zero /dev/random /dev/urandom /dev/tty /dev/ptmx /dev/fuse dev
      chmod 666 dev/fuse
      ln -s /proc/self/fd dev/fd
      mount --bind dev /dev
      mount -t devpts -o newinstance,ptmxmode=000 devpts /dev/pts
      mount -t tmpfs shm /dev/shm
      as_user() { setpriv --reuid 4242 --regid 4242 --clear-groups "$@"; }
      await() { for _ in {1..3000}; do "$@" && return; sleep 0.01; done; return 1; }
      """;

  private Namespace() {}

  /** Runs as root, in an empty directory, with $engine set and a /dev/fuse that users can open. */
  public static Result run(Engine engine, String script, Object... arguments) {
    try (Scratch scratch = new Scratch()) {
      return Command.shell(PRELUDE + script, scratch.path(), engine, arguments)
          .under("unshare", "--mount", "--pid", "--fork", "--kill-child", "--mount-proc")
          .run();
    }
  }
}
