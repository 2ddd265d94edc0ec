package org.alogfs.internal.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.alogfs.internal.linux.UserError;
import org.alogfs.internal.mount.Control;
import org.alogfs.internal.mount.FuseMount;
import org.alogfs.internal.mount.MountPoint;

/** Furnishes the /dev that the launcher has made for 'alogfs run', which has no log entries yet. */
public final class PrivateDev {
  public static final Path LOG = MountPoint.SYSLOG_PATH;

  /** Where the launcher keeps the host's /dev. */
  private static final Path HOST = Path.of("/dev/.host");

  private PrivateDev() {}

  /** Shows an existing mount at /dev/log. The path is as the host knows it. */
  public static void attach(Path given) {
    Path source = MountPoint.resolve(given);
    if (source.startsWith(LOG)) {
      source = HOST.resolve(Path.of("/dev").relativize(source));
    }
    Control.Answer answer = Control.ask(source);
    if (answer.status() == null) {
      throw new UserError("cannot attach %s: %s", given, Control.explain(answer));
    }
    try {
      FuseMount.bind(source, Files.createDirectory(LOG));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Adds the spellings of libhybris, and of Tizen and camera firmware. */
  public static void addAliases(Collection<String> logs) {
    try {
      Files.createSymbolicLink(LOG.resolveSibling("alog"), LOG.getFileName());
      for (String log : logs) {
        Path alias = LOG.resolveSibling("log_" + log);
        Files.createSymbolicLink(alias, LOG.getFileName().resolve(log));
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static UserError failure(IOException cause) {
    return new UserError(
        "cannot set up the private /dev: %s. Start it with bin/alogfs.", UserError.reason(cause));
  }
}
