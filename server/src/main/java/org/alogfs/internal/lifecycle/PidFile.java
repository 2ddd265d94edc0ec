package org.alogfs.internal.lifecycle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.handover.Supervisor;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.ProcThread;
import org.alogfs.internal.linux.UserError;
import org.jspecify.annotations.Nullable;

/** A file that holds the server's process id while it runs. */
public final class PidFile {
  /** In the socket directory, a link to the pid file, by which a dead server's is found. */
  public static final String LINK = ".pid-file";

  private static final int MOST_BYTES = 10;

  private final Path path;

  /** Under 'run --rom' the server is in a pid namespace that the file's reader is not in. */
  private final String content = Long.getLong("alogfs.outerPid", Supervisor.serverPid()) + "\n";

  public PidFile(Path given, @Nullable Path sockets, Handover handover) {
    path = Path.of(handover.value("pid file", given::toAbsolutePath));
    handover.once(this::write);
    if (sockets != null) {
      handover.once(() -> link(sockets.resolve(LINK), handover));
    }
  }

  private void link(Path link, Handover handover) {
    try {
      handover.createdFiles().addWhileOurs(Files.createSymbolicLink(link, path));
    } catch (IOException noLinksHere) {
      // The pid file then stays if the server is killed.
    }
  }

  private void write() {
    try {
      Files.writeString(path, content, CREATE, TRUNCATE_EXISTING, NOFOLLOW_LINKS);
      Supervisor.removeIfAbandoned(path);
    } catch (IOException e) {
      throw new UserError(
          "cannot write the pid file %s: %s. Name a file, not a link, in a directory that you may"
              + " write to.",
          path, UserError.reason(e));
    }
  }

  /** Leaves it if a later server has taken it over. */
  public void remove() {
    try {
      if (Files.isRegularFile(path) && Files.readString(path).equals(content)) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw cannotRemove(path, e);
    }
  }

  /** Removes a dead server's link from its socket directory, and the pid file that it leads to. */
  public static void removeIfStaleWithLink(Path sockets) {
    Path link = sockets.resolve(LINK);
    try {
      removeIfStale(Files.readSymbolicLink(link), ownerOf(link));
      Files.delete(link);
    } catch (IOException noLink) {
      // That server had no pid file.
    }
  }

  /**
   * Removes the file if it is this user's, and holds only the id of a process that has ended. The
   * user has named the file, and we may be root, so no link may lead us elsewhere after the check.
   */
  public static void removeIfStale(Path file, int owner) {
    int directory = LIBC.open(file.getParent() + "/.", Linux.O_RDONLY | Linux.O_CLOEXEC, 0);
    Path pinned = Path.of("/proc/self/fd/" + directory + "/" + file.getFileName());
    try {
      if (Files.isRegularFile(pinned, NOFOLLOW_LINKS)
          && ownerOf(pinned) == owner
          && Files.size(pinned) <= MOST_BYTES
          && namesEndedProcess(Files.readString(pinned, ISO_8859_1))) {
        Files.delete(pinned);
      }
    } catch (IOException e) {
      throw cannotRemove(file, e);
    } finally {
      LIBC.close(directory);
    }
  }

  private static boolean namesEndedProcess(String content) {
    return content.matches("\\d+\n")
        && new ProcThread(Integer.parseInt(content.strip())).hasEnded();
  }

  private static int ownerOf(Path file) throws IOException {
    return (int) Files.getAttribute(file, "unix:uid", NOFOLLOW_LINKS);
  }

  private static UserError cannotRemove(Path file, IOException cause) {
    return new UserError("cannot remove %s: %s. Remove it by hand.", file, UserError.reason(cause));
  }
}
