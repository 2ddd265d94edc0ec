package org.alogfs.internal.adb.commands;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.alogfs.internal.adb.shell.ProgramIo;
import org.alogfs.internal.linux.UserError;

/** getprop and setprop: the server's properties, and those that adb's tools cannot do without. */
public final class DeviceProperties {
  /** At a higher API level, Android Studio may ask logcat for --proto. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "ro.build.version.release", "14",
          "ro.build.version.sdk", "34",
          "ro.product.device", "alogfs",
          "ro.product.manufacturer", "alogfs",
          "ro.product.model", "alogfs",
          "ro.product.name", "alogfs");

  private final ServerProperties server;

  public DeviceProperties(ServerProperties server) {
    this.server = server;
  }

  /** Returns them sorted by name. Each char of a value stands for one byte. */
  private Map<String, String> all() {
    Map<String, String> all = new TreeMap<>(server.all());
    DEFAULTS.forEach(
        (name, value) -> all.merge(name, value, (set, unused) -> set.isEmpty() ? value : set));
    return all;
  }

  /** As {@link #all}, but only the defaults while the server is down. */
  public Map<String, String> allOrDefaults() {
    try {
      return all();
    } catch (UserError e) {
      return DEFAULTS;
    }
  }

  public int getprop(List<String> arguments, ProgramIo io) throws IOException {
    if (arguments.size() > 2 || (!arguments.isEmpty() && arguments.get(0).startsWith("-"))) {
      throw new UserError("usage: getprop [NAME [DEFAULT]]");
    }
    StringBuilder text = new StringBuilder();
    if (arguments.isEmpty()) {
      all().forEach((name, value) -> text.append("[" + name + "]: [" + value + "]\n"));
    } else {
      String value = all().getOrDefault(arguments.get(0), "");
      String otherwise = arguments.size() > 1 ? arguments.get(1) : "";
      text.append(value.isEmpty() ? new String(otherwise.getBytes(UTF_8), ISO_8859_1) : value);
      text.append('\n');
    }
    io.out().write(text.toString().getBytes(ISO_8859_1));
    return 0;
  }

  public int setprop(List<String> arguments) {
    if (arguments.size() != 2) {
      throw new UserError("usage: setprop NAME VALUE");
    }
    server.set(arguments.get(0), arguments.get(1));
    return 0;
  }
}
