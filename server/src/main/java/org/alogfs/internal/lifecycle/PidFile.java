package org.alogfs.internal.lifecycle;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.handover.Supervisor;
import org.alogfs.internal.linux.UserError;

/** A file that holds the server's process id while it runs. */
public final class PidFile {
  private final Path path;
  private final String content = Supervisor.serverPid() + "\n";

  public PidFile(Path given, Handover handover) {
    path = Path.of(handover.value("pid file", given::toAbsolutePath));
    handover.once(this::write);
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
      throw new UserError("cannot remove %s: %s. Remove it by hand.", path, UserError.reason(e));
    }
  }
}
