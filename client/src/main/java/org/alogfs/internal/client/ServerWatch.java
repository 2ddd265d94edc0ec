package org.alogfs.internal.client;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.alogfs.internal.protocol.Levels;
import org.alogfs.internal.protocol.Notice;
import org.jspecify.annotations.Nullable;

/** Follows the server behind a directory as it comes and goes. The JDK alone. Thread-safe. */
public final class ServerWatch {
  /** How long a missing device is taken to stay missing. */
  public static final long RETRY_NANOS = 10_000_000;

  private static final long REFRESH_NANOS = 100_000_000;
  private static final ServerWatch SHARED = new ServerWatch(null);

  private record Look(KnownServer found, long nanoTime) {}

  private final @Nullable Path directory;
  private volatile @Nullable Look last;

  /** Null stands for {@link DeviceFinder#find}. */
  public ServerWatch(@Nullable Path directory) {
    this.directory = directory;
  }

  public static ServerWatch shared() {
    return SHARED;
  }

  /** Only reads memory while our server's sockets are live. Otherwise it looks every 100 ms. */
  public KnownServer current() {
    Look look = last;
    return look != null && look.found.isCurrent() ? look.found : noOlderThan(REFRESH_NANOS);
  }

  /**
   * Call when a write has failed: looks for the server again. If it is still the same, the old view
   * is kept, since each new one maps files that only a garbage collection unmaps.
   */
  public KnownServer recheck() {
    Look look = last;
    if (look != null && look.found.isCurrent()) {
      Notice there = Notice.read(find());
      if (there != null && there.instance() == look.found.instance()) {
        return look.found;
      }
    }
    return noOlderThan(RETRY_NANOS);
  }

  /** Returns the level that is set for a tag, here or in the server, or {@link Levels#NONE}. */
  public int levelOf(@Nullable String tag) {
    int level = Levels.ofSystem(tag);
    return level != Levels.NONE ? level : current().levelOf(tag);
  }

  private KnownServer noOlderThan(long nanos) {
    Look look = last;
    if (look == null || System.nanoTime() - look.nanoTime >= nanos) {
      look = new Look(new KnownServer(find()), System.nanoTime());
      last = look;
    }
    return look.found;
  }

  /** A name that this JVM's locale cannot spell is a missing device like any other. */
  private Path find() {
    try {
      return directory != null ? directory : DeviceFinder.find();
    } catch (InvalidPathException e) {
      return Path.of("/dev/null");
    }
  }
}
