package org.alogfs.internal.alogfs.options;

/**
 * Every option of the alogfs command. {@link Subcommand} says which of them each subcommand takes.
 *
 * <p>The launcher must know which options take no value. Its build, native/launcher/module.mk,
 * finds those in this file by the NO_VALUE that follows their name.
 */
public enum Option {
  HELP("--help", Value.NO_VALUE, "Show this help message and exit."),
  VERSION("--version", Value.NO_VALUE, "Print version information and exit."),

  LOGCAT("--logcat", Value.NO_VALUE, "Print the command's entries on standard error."),
  ATTACH(
      "--attach",
      Value.path("DIR"),
      "Use this mount or socket directory, or pid:N, not a new one."),
  LOGD_ONLY("--logd-only", Value.NO_VALUE, "Serve only the sockets, which takes no FUSE."),
  MAP_ROOT(
      "--map-root",
      Value.NO_VALUE,
      "Without root, show the user as root, whose properties Android trusts."),
  WAIT(
      "--wait",
      Value.NO_VALUE,
      "Make Android's writers wait even if that disables setuid programs."),
  NO_WAIT("--no-wait", Value.NO_VALUE, "Let Android's writers drop entries, as on Android."),
  ROOT(
      "--root",
      Value.path("DIR"),
      "Run the command chrooted in DIR, with the private /dev and /proc there."),
  ROM(
      "--rom",
      Value.path("DIR"),
      "Run a program of the unpacked firmware in DIR, in a root that is laid out as Android's."),
  NET("--net", Value.NO_VALUE, "With --rom, leave the program the host's network."),

  LOGD("--logd", Value.path("SOCKET_DIR"), "Also serve logd's sockets, for Android 5 and later."),
  FOREGROUND("--foreground", Value.NO_VALUE, "Stay until a signal or 'alogfs unmount' ends it."),

  // From here to JOURNAL: those that describe a new server, which mount, logd and run all take.
  ENGINE("--engine", Value.text("NAME"), "direct (default) or jnr-fuse."),
  ABI(
      "--abi",
      Value.text("1|2"),
      "1 (default) is the driver of Android 1 and 2; 2 is that of Android 4."),
  SIZE(
      "--size",
      Value.texts("[LOG=]SIZE"),
      "The ring size of every log, or of one: a power of two from 16K to 1G."
          + " Default: 64K for nodes other than events, else 256K."),
  LOG(
      "--log",
      Value.texts("NAME"),
      "Add a log beside main, system, radio and events; or several, with commas between."),
  MODE(
      "--mode",
      Value.text("MODE"),
      "The logs' permissions, in octal. Default: 0662, and 0666 with ABI 2."),
  GROUP(
      "--group",
      Value.text("GROUP"),
      "The logs' group, by name or number. Its members may read them."),
  PROTECT_FLUSH(
      "--protect-flush",
      Value.NO_VALUE,
      "Let only root and the logs' group empty a log by ioctl, as ABI 2 does."),
  STORE(
      "--store",
      Value.path("DIR"),
      "Keep the logs in files here, so that they outlive the server."),
  SALVAGE(
      "--salvage",
      Value.NO_VALUE,
      "If the store is damaged or has another size or ABI, go on with its whole entries, and"
          + " keep the old files."),
  PID_FILE("--pid-file", Value.path("FILE"), "Write the server's pid here."),
  ANDROID_IDS(
      "--android-ids",
      Value.NO_VALUE,
      "Trust the uids and gids that Android does (1000, 1007) at the sockets."),
  PROP("--prop", Value.texts("NAME=VALUE"), "Set a property, such as log.tag.TAG=W; repeatable."),
  PROP_FILE(
      "--prop-file",
      Value.paths("FILE"),
      "Set the properties of a build.prop; repeatable. --prop wins."),
  PROPERTY_AREA(
      "--property-area",
      Value.path("FILE"),
      "Keep the properties here, as Android's /dev/__properties__."),
  KERNEL_LOG(
      "--kernel-log", Value.path("FILE"), "Log the kernel's lines, from /dev/kmsg or the like."),
  JOURNAL(
      "--journal",
      Value.NO_VALUE_OR_SOCKET,
      "Hand each new entry to systemd's journal. Write --journal alone for its usual socket, or"
          + " --journal=SOCKET."),

  // For the subcommands that ask a running server.
  JSON("--json", Value.NO_VALUE, "Print one JSON object."),
  DIR("--dir", Value.path("DIR"), Value.SERVER_DIRECTORY),
  LISTEN("--listen", Value.text("HOST:PORT"), "Default: 127.0.0.1:5555, where adb looks unasked."),
  KEYS(
      "--keys",
      Value.path("FILE"),
      "The public keys that may connect, one a line. Default: $HOME/.android/adbkey.pub.");

  /** What follows an option's name, or stands by itself. The label is for the help. */
  record Value(String label, boolean isPath, boolean repeats) {
    static final Value NO_VALUE = new Value("", false, false);

    /** It takes a value only after an equals sign. */
    static final Value NO_VALUE_OR_SOCKET = path("SOCKET");

    static final String SERVER_DIRECTORY =
        "The mount, the socket directory, or pid:N for the server of process N."
            + " Default: $ALOGFS_DIR, else /dev/log or /dev/socket.";

    static Value text(String label) {
      return new Value(label, false, false);
    }

    static Value texts(String label) {
      return new Value(label, false, true);
    }

    static Value path(String label) {
      return new Value(label, true, false);
    }

    static Value paths(String label) {
      return new Value(label, true, true);
    }
  }

  final String word;

  @SuppressWarnings("ImmutableEnumChecker") // A record of a string and two booleans.
  final Value value;

  final String description;

  Option(String word, Value value, String description) {
    this.word = word;
    this.value = value;
    this.description = description;
  }

  boolean isFlag() {
    return value.label().isEmpty();
  }

  @Override
  public String toString() {
    return word;
  }
}
