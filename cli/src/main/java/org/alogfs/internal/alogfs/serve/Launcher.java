package org.alogfs.internal.alogfs.serve;

import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.alogfs.internal.handover.Handover;
import org.alogfs.internal.handover.Supervisor;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;

/** The C launcher that started this server, and waits on a pipe to hear that it serves. */
public final class Launcher {
  private static final int READY_FD = Integer.getInteger("alogfs.readyFd", -1);

  private static final long PID = Long.getLong("alogfs.launcherPid", -1);

  private Launcher() {}

  public static boolean isWaiting() {
    return READY_FD >= 0;
  }

  public static int pid() {
    return (int) PID;
  }

  public static boolean isAlive() {
    return LIBC.kill((int) PID, 0) == 0;
  }

  /** Returns whether standard error is systemd's journal, which nobody waits for the end of. */
  static boolean logsToJournal() {
    try {
      Map<String, Object> stat = Files.readAttributes(Path.of("/proc/self/fd/2"), "unix:dev,ino");
      return (stat.get("dev") + ":" + stat.get("ino")).equals(System.getenv("JOURNAL_STREAM"));
    } catch (IOException e) {
      return false;
    }
  }

  /** Lets go of the caller's directory and streams, whose reader may be waiting for their end. */
  public static void detach(boolean keepStandardError) {
    int nowhere = LIBC.open("/dev/null", Linux.O_RDWR, 0);
    for (int stream = keepStandardError ? 1 : 2; stream >= 0; stream--) {
      LIBC.dup2(nowhere, stream);
    }
    LIBC.close(nowhere);
    LIBC.chdir("/");
    Supervisor.detach(keepStandardError ? 1 : 2);
  }

  /** For run, the launcher then starts the command: this many of the last arguments. */
  public static void reportReady(Handover handover, int commandWords) {
    ByteBuffer message = Linux.allocate(Integer.BYTES).putInt(0, commandWords);
    long sent = LIBC.write(READY_FD, message, Integer.BYTES);
    LIBC.close(READY_FD);
    // A JVM that takes over reports again, in case the first died before it could. By then the
    // launcher has usually stopped listening, so a failure means nothing there.
    handover.once(
        () -> {
          if (sent < 0) {
            throw new UserError("the command was interrupted, so the mount is undone.");
          }
        });
  }
}
