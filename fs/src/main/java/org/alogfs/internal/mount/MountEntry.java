package org.alogfs.internal.mount;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/**
 * A line of the kernel's mount table, which can be read without asking any file system.
 *
 * @param parent the id of the mount that this one sits on
 * @param device the number that every bind mount of one file system shares
 * @param owner the uid of whoever made a mount of ours, and -1 for others
 */
public record MountEntry(int id, int parent, String device, String point, String type, int owner) {
  static final String NAME = "alogfs";
  public static final String OUR_TYPE = "fuse." + NAME;

  private static final int DEVICE_FIELD = 2;
  private static final int POINT_FIELD = 4;

  /** Returns the mount with this key, if it is still there. */
  public static @Nullable MountEntry withKey(String key) {
    return all().stream().filter(entry -> entry.key().equals(key)).findFirst().orElse(null);
  }

  /** Returns what tells it from any other while it is mounted, wherever it is moved. */
  public String key() {
    return id + " " + device;
  }

  public boolean isOurs() {
    return type.equals(OUR_TYPE);
  }

  /** Returns whether the file system was mounted elsewhere first, and this is a bind of it. */
  public boolean isSecondView() {
    for (MountEntry entry : all()) {
      if (entry.device.equals(device)) {
        return entry.id != id;
      }
    }
    return false;
  }

  /** Returns where this mount is now, which a rename can change, unless it is gone or covered. */
  public @Nullable Path uncoveredPath() {
    for (MountEntry entry : all()) {
      if (entry.key().equals(key())) {
        // Not by equals: a record's first call of that takes 40 ms.
        MountEntry top = at(Path.of(entry.point));
        return top != null && top.id == id ? Path.of(entry.point) : null;
      }
    }
    return null;
  }

  /** Returns the mount that this absolute path leads to, if it is the mount's top directory. */
  public static @Nullable MountEntry at(Path path) {
    return at(path, all());
  }

  /** The table also lists mounts that others hide, so this follows the path as the kernel does. */
  static @Nullable MountEntry at(Path path, List<MountEntry> table) {
    Set<Integer> ids = new HashSet<>();
    table.forEach(entry -> ids.add(entry.id));
    // In a chroot, the mount that holds / may be missing from the table.
    Predicate<MountEntry> isOutermost =
        entry -> entry.parent == entry.id || !ids.contains(entry.parent);
    MountEntry reached = find(table, "/", isOutermost);
    for (int depth = 1; depth <= path.getNameCount(); depth++) {
      String point = "/" + path.subpath(0, depth);
      MountEntry above = find(table, point, reached == null ? isOutermost : reached::holds);
      for (; above != null; above = find(table, point, above::holds)) {
        reached = above;
      }
    }
    return reached != null && reached.point.equals(path.toString()) ? reached : null;
  }

  private boolean holds(MountEntry other) {
    return other.parent == id && other.id != id;
  }

  private static @Nullable MountEntry find(
      List<MountEntry> table, String point, Predicate<MountEntry> wanted) {
    MountEntry last = null;
    for (MountEntry entry : table) {
      if (entry.point.equals(point) && wanted.test(entry)) {
        last = entry;
      }
    }
    return last;
  }

  private static List<MountEntry> all() {
    try {
      List<MountEntry> entries = new ArrayList<>();
      byte[] table = Files.readAllBytes(Path.of("/proc/self/mountinfo"));
      for (String line : new String(table, UTF_8).split("\n", -1)) {
        if (!line.isEmpty()) {
          entries.add(parse(line));
        }
      }
      return entries;
    } catch (IOException e) {
      throw new UserError("cannot read the mount table: %s. Mount /proc.", UserError.reason(e));
    }
  }

  static MountEntry parse(String line) {
    List<String> fields = List.of(line.split(" ", -1));
    String point =
        fields
            .get(POINT_FIELD)
            .replace("\\040", " ")
            .replace("\\011", "\t")
            .replace("\\012", "\n")
            .replace("\\134", "\\");
    int typeField = fields.indexOf("-") + 1;
    return new MountEntry(
        Integer.parseInt(fields.get(0)),
        Integer.parseInt(fields.get(1)),
        fields.get(DEVICE_FIELD),
        point,
        fields.get(typeField),
        fields.get(typeField).equals(OUR_TYPE) ? ownerIn(fields.get(fields.size() - 1)) : -1);
  }

  private static int ownerIn(String options) {
    String key = ",user_id=";
    int start = options.indexOf(key);
    int end = options.indexOf(",group_id=", start);
    return start < 0 || end < 0
        ? -1
        : Integer.parseUnsignedInt(options, start + key.length(), end, 10);
  }
}
