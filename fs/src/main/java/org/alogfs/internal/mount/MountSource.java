package org.alogfs.internal.mount;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The source that the mount table gives for a mount of ours: "alogfs", or "alogfs:PATH". A dead
 * mount answers nothing, so this is how it still leads to its server's other files.
 */
public final class MountSource {
  private static final String PREFIX = MountEntry.NAME + ":";

  /** A mount's options must fit in a page. */
  private static final int LONGEST = 2048;

  private MountSource() {}

  /** The path is absolute. It is encoded, since fusermount3 and the kernel each escape others. */
  public static String naming(@Nullable Path path) {
    String source =
        path == null
            ? MountEntry.NAME
            : PREFIX + URLEncoder.encode(path.toString(), UTF_8).replace("%2F", "/");
    return source.length() <= LONGEST ? source : MountEntry.NAME;
  }

  /** Returns null if it names none. Any user can make a mount with any source. */
  public static @Nullable Path pathIn(String source) {
    try {
      return source.startsWith(PREFIX + "/")
          ? Path.of(URLDecoder.decode(source.substring(PREFIX.length()), UTF_8))
          : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }
}
