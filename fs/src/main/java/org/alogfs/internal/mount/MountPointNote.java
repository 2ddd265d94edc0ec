package org.alogfs.internal.mount;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A path that a server leaves on the directory beneath its mount. A dead mount answers nothing, so
 * this is how it still leads to the server's other files. It is an extended attribute, since a file
 * would keep the directory from being removed or mounted on. Use it only while nothing is mounted.
 */
public final class MountPointNote {
  /** Only root may use it, but it cannot be forged, and tmpfs has had it for longer. */
  private static final String TRUSTED = "trusted.alogfs";

  private static final String USERS = "user.alogfs";
  private static final int MOST_BYTES = 4096;

  private MountPointNote() {}

  /** Does nothing on a file system that has no such attributes. */
  public static void write(Path point, Path note) {
    byte[] bytes = note.toString().getBytes(UTF_8);
    if (!set(point, TRUSTED, bytes)) {
      set(point, USERS, bytes);
    }
  }

  private static boolean set(Path point, String name, byte[] value) {
    return LIBC.lsetxattr(point.toString(), name, ByteBuffer.wrap(value), value.length, 0) == 0;
  }

  public static void erase(Path point) {
    LIBC.lremovexattr(point.toString(), TRUSTED);
    LIBC.lremovexattr(point.toString(), USERS);
  }

  /** Returns what the mount's owner has left, or null. Another user's note does not count. */
  public static @Nullable Path read(Path point, int mountsOwner) {
    try {
      Path note = get(point, TRUSTED);
      boolean isOwners = (int) Files.getAttribute(point, "unix:uid") == mountsOwner;
      return note == null && isOwners ? get(point, USERS) : note;
    } catch (IOException | InvalidPathException unusable) {
      return null;
    }
  }

  private static @Nullable Path get(Path point, String name) {
    byte[] value = new byte[MOST_BYTES];
    int length = (int) LIBC.lgetxattr(point.toString(), name, value, value.length);
    return length > 0 && value[0] == '/' ? Path.of(new String(value, 0, length, UTF_8)) : null;
  }
}
