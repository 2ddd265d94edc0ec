package org.alogfs.internal.alogfs.options;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The subcommands, and the options and operands that each takes. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
public enum Subcommand {
  RUN(
      "Run a command with a /dev/log and logd's sockets of its own. The host sees no change.",
      withServerOptions(
          Option.LOGCAT,
          Option.ATTACH,
          Option.LOGD_ONLY,
          Option.MAP_ROOT,
          Option.WAIT,
          Option.NO_WAIT,
          Option.ROOT,
          Option.ROM,
          Option.NET),
      new Operand(Option.Value.texts("COMMAND"), true, "The program and its arguments.")),
  MOUNT(
      "Mount the device, and return once its nodes answer.",
      withServerOptions(Option.LOGD, Option.FOREGROUND),
      new Operand(
          Option.Value.path("DIR"),
          false,
          "Where to put the nodes. Default: $ALOGFS_DIR, else /dev/log.")),
  LOGD(
      "Serve logd's sockets alone, with no FUSE and no privilege.",
      withServerOptions(Option.FOREGROUND),
      new Operand(
          Option.Value.path("SOCKET_DIR"), false, "Where to put them. Default: /dev/socket.")),
  UNMOUNT(
      "Remove the mount or the sockets, and end their server and blocked readers.",
      List.of(),
      Operand.SERVER),
  STATUS(
      "Show each log and its readers; fail if the device is down.",
      List.of(Option.JSON),
      Operand.SERVER),
  SETPROP(
      "Set a property of the server, such as log.tag.TAG.",
      List.of(Option.DIR),
      new Operand(Option.Value.text("NAME"), true, ""),
      new Operand(Option.Value.text("VALUE"), true, "An empty one counts as unset.")),
  GETPROP(
      "Print a property of the server, or all of them.",
      List.of(Option.DIR),
      new Operand(Option.Value.text("NAME"), false, "")),
  ADB(
      "Appear to adb as a device, for 'adb logcat' and log viewers, until ended.",
      List.of(Option.LISTEN, Option.KEYS),
      Operand.SERVER);

  /** A word that is no option. */
  record Operand(Option.Value value, boolean isRequired, String description) {
    static final Operand SERVER =
        new Operand(Option.Value.path("DIR"), false, Option.Value.SERVER_DIRECTORY);
  }

  final String description;
  final List<Option> options;
  final List<Operand> operands;

  Subcommand(String description, List<Option> options, Operand... operands) {
    this.description = description;
    this.options = options;
    this.operands = List.of(operands);
  }

  /** Returns those that describe a new server. They stand together in {@link Option}. */
  public static Set<Option> serverOptions() {
    return EnumSet.range(Option.ENGINE, Option.JOURNAL);
  }

  private static List<Option> withServerOptions(Option... own) {
    List<Option> all = new ArrayList<>(List.of(own));
    all.addAll(serverOptions());
    return List.copyOf(all);
  }

  static @Nullable Subcommand named(String word) {
    for (Subcommand subcommand : values()) {
      if (subcommand.word().equals(word)) {
        return subcommand;
      }
    }
    return null;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns whether all that follows the first operand is an operand too, whatever it looks like.
   */
  boolean hasOptionsOnlyFirst() {
    return this == RUN || this == SETPROP;
  }
}
