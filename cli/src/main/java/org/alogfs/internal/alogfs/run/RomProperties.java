package org.alogfs.internal.alogfs.run;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.alogfs.internal.alogfs.serve.PropertyFiles;
import org.alogfs.internal.alogfs.serve.PropertyFiles.ReadOnlyValue;
import org.alogfs.internal.core.PruneRules;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** The properties that init would have loaded from a ROM's files, and derived from them. */
final class RomProperties {
  private static final String SYSTEM_FILE = "/system/build.prop";

  /** In the order in which init reads them, after system. */
  private static final List<String> PARTITIONS =
      List.of("system_ext", "system_dlkm", "vendor", "vendor_dlkm", "odm_dlkm", "odm", "product");

  private static final int ANDROID_8 = 26;
  private static final int ANDROID_9 = 28;
  private static final int LONGEST_NAME_BEFORE_8 = 31;

  private final Path root;
  private final Consumer<String> warner;

  /** The root is laid out as Android's. The warner gets whole lines for standard error. */
  RomProperties(Path root, Consumer<String> warner) {
    this.root = root;
    this.warner = warner;
  }

  /** The given ones win, and may say which file an import means. */
  Map<String, String> read(Map<String, String> given) {
    PropertyFiles files = new PropertyFiles(given, this::warn);
    int apiLevel = apiLevel();
    ReadOnlyValue rule = apiLevel < ANDROID_9 ? ReadOnlyValue.FIRST : ReadOnlyValue.LAST;
    for (String name : fileNames()) {
      try {
        read(name, files, rule);
      } catch (IOException e) {
        // Android gives these files the mode 600, which an image that root has mounted keeps.
        String remedy =
            e instanceof AccessDeniedException ? " Make it readable, or run as root." : "";
        String reason = UserError.reason(e);
        warn("cannot read " + name + ": " + reason + ". Its properties are left out." + remedy);
      }
    }
    Map<String, String> all = files.properties();
    if (apiLevel < ANDROID_8) {
      // Its init refuses these, and a program that lists the properties has no room for them.
      all.keySet()
          .removeIf(name -> name.length() > LONGEST_NAME_BEFORE_8 && !given.containsKey(name));
    }
    dropIfNoPruneList("persist.logd.filter", all);
    dropIfNoPruneList("ro.logd.filter", all);
    DerivedProperties.addTo(all);
    warnIfSilenced(all, given);
    return all;
  }

  private List<String> fileNames() {
    List<String> names = new ArrayList<>();
    names.add(has("/system/etc/prop.default") ? "/system/etc/prop.default" : "/default.prop");
    names.add(SYSTEM_FILE);
    for (String partition : PARTITIONS) {
      String top = "/" + partition;
      names.addAll(
          has(top + "/etc/build.prop")
              ? List.of(top + "/etc/build.prop")
              : List.of(top + "/default.prop", top + "/build.prop"));
    }
    return names;
  }

  /** A ROM that does not say counts as the newest. */
  private int apiLevel() {
    PropertyFiles system = new PropertyFiles(Map.of(), warning -> {});
    try {
      read(SYSTEM_FILE, system, ReadOnlyValue.FIRST);
      return Integer.parseInt(system.properties().getOrDefault("ro.build.version.sdk", ""));
    } catch (IOException | NumberFormatException unknown) {
      return Integer.MAX_VALUE;
    }
  }

  /** Some makers turn logging off, and the user would wait for lines that never come. */
  private void warnIfSilenced(Map<String, String> all, Map<String, String> given) {
    String name = all.getOrDefault("persist.log.tag", "").isEmpty() ? "log.tag" : "persist.log.tag";
    String level = all.getOrDefault(name, "").toUpperCase(Locale.ROOT);
    if (!given.containsKey(name) && !level.isEmpty() && "WEFAS".indexOf(level.charAt(0)) >= 0) {
      warn(name + " is " + level.charAt(0) + ", which hides entries. Add --prop " + name + "=V.");
    }
  }

  /** The server refuses a user's mistake, but a maker's must not keep the program from running. */
  private void dropIfNoPruneList(String name, Map<String, String> all) {
    String list = all.getOrDefault(name, "default");
    if (!list.equals("default") && !list.equals("disable") && !PruneRules.parse(list).isValid()) {
      all.remove(name);
      warn(name + " is not a prune list, and is left out.");
    }
  }

  private void read(String name, PropertyFiles files, ReadOnlyValue rule) throws IOException {
    Path file = RootFiles.find(root, Path.of(name));
    if (file != null) {
      files.read(file, this::findImport, rule);
    }
  }

  private @Nullable Path findImport(Path importer, Path written) {
    return RootFiles.find(root, root.relativize(importer).resolveSibling(written));
  }

  private boolean has(String name) {
    return RootFiles.find(root, Path.of(name)) != null;
  }

  /** Files are named as Android knows them, since the root's own path means nothing to the user. */
  private void warn(String message) {
    warner.accept("alogfs: in the ROM, " + message.replace(root + "/", "/"));
  }
}
