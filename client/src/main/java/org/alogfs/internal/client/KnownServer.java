package org.alogfs.internal.client;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.alogfs.internal.protocol.FileNames;
import org.alogfs.internal.protocol.Levels;
import org.alogfs.internal.protocol.Notice;
import org.alogfs.internal.protocol.PropertyArea;
import org.alogfs.internal.protocol.PublishedFiles;
import org.jspecify.annotations.Nullable;

/** What one look at a device's directory found. The JDK alone. Thread-safe. */
public final class KnownServer {
  private static final int WRITABLE_BY_OTHERS = 022;

  /** Mapped only once, since nothing but a garbage collection unmaps it. */
  private static volatile @Nullable ByteBuffer androidsArea;

  private record Parsed(long revision, Levels levels) {}

  private final Path directory;
  private final boolean hasSockets;
  private final @Nullable Notice notice;
  private final @Nullable Notice mappedNotice;
  private final PropertyArea area;
  private volatile Parsed parsed = new Parsed(0, new Levels(Map.of()));

  KnownServer(Path directory) {
    this.directory = directory;
    hasSockets = PublishedFiles.hasSockets(directory);
    notice = Notice.read(directory);
    Path sockets =
        notice == null || !notice.isLive()
            ? null
            : hasSockets ? directory : notice.findSockets(directory);
    ByteBuffer bytes =
        sockets == null
            ? null
            : PublishedFiles.mapProperties(sockets.resolve(FileNames.PROPERTIES));
    mappedNotice = sockets == null || bytes == null ? null : Notice.map(sockets);
    if (bytes == null && notice != null) {
      bytes = PublishedFiles.copyLevels(directory.resolve(FileNames.PROPERTIES));
    } else if (bytes == null && hasSockets) {
      bytes = androidsArea();
    }
    area = new PropertyArea(bytes == null ? ByteBuffer.allocate(0) : bytes);
  }

  /** As bionic does, this trusts only an area that nobody but root can write. */
  private static @Nullable ByteBuffer androidsArea() {
    try {
      if (androidsArea == null
          && (int) Files.getAttribute(FileNames.ANDROID_PROPERTIES, "unix:uid") == 0
          && ((int) Files.getAttribute(FileNames.ANDROID_PROPERTIES, "unix:mode")
                  & WRITABLE_BY_OTHERS)
              == 0) {
        androidsArea = PublishedFiles.mapProperties(FileNames.ANDROID_PROPERTIES);
      }
      return androidsArea;
    } catch (IOException absent) {
      return null;
    }
  }

  public Path directory() {
    return directory;
  }

  /** Returns whether the directory holds sockets, and so no nodes. */
  public boolean hasSockets() {
    return hasSockets;
  }

  /** Returns whether it holds those of a logd that is not ours. */
  public boolean isAndroids() {
    return hasSockets && notice == null;
  }

  long instance() {
    return notice == null ? 0 : notice.instance();
  }

  boolean hasStore() {
    return notice != null && notice.hasStore();
  }

  /** Returns whether all this is still so, which only a mapped notice can tell. */
  boolean isCurrent() {
    return mappedNotice != null && mappedNotice.isLive();
  }

  /** Returns the level that the server's properties set, or {@link Levels#NONE}. */
  public int levelOf(@Nullable String tag) {
    long revision = area.revision();
    Parsed known = parsed;
    if (known.revision != revision) {
      known = new Parsed(revision, area.levels());
      parsed = known;
    }
    return known.levels.of(tag);
  }
}
