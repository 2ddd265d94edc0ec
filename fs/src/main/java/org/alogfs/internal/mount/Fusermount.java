package org.alogfs.internal.mount;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.alogfs.internal.linux.DescriptorMessage;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UnixSockets;
import org.alogfs.internal.linux.UserError;

/** The setuid helper that mounts for ordinary users, and passes the connection back on a socket. */
final class Fusermount {
  private static final String PROGRAM = "fusermount3";
  private static final int TIMEOUT_SECONDS = 20;

  private Fusermount() {}

  static int mount(Path point, String options, boolean wantsSharing) {
    boolean shared = wantsSharing && usersMayShare();
    if (wantsSharing && !shared) {
      System.err.println(
          "alogfs: only you can reach this mount. To open it to others, mount as root or put"
              + " user_allow_other in /etc/fuse.conf.");
    }
    String names = ",nosuid,nodev,noexec,fsname=%1$s,subtype=%1$s".formatted(MountEntry.NAME);
    ByteBuffer ends = Linux.allocate(2 * Integer.BYTES);
    if (LIBC.socketpair(UnixSockets.AF_UNIX, UnixSockets.STREAM, 0, Linux.addressOf(ends)) != 0) {
      throw new UserError("cannot make a socket for %s. Run as root.", PROGRAM);
    }
    // Java lets a child inherit only the standard streams, and a server has no use for its input.
    LIBC.dup2(ends.getInt(0), 0);
    try {
      run("mount", point, "-o" + options + names + (shared ? ",allow_other" : ""));
      return receiveDescriptor(ends.getInt(Integer.BYTES));
    } finally {
      LIBC.close(ends.getInt(0));
      LIBC.close(ends.getInt(Integer.BYTES));
    }
  }

  static void detach(Path point) {
    run("unmount", point, "-uz");
  }

  static boolean usersMayShare() {
    try {
      return Files.readAllLines(Path.of("/etc/fuse.conf"), ISO_8859_1).stream()
          .anyMatch(line -> line.matches("\\s*user_allow_other\\s*(#.*)?"));
    } catch (IOException absent) {
      return false;
    }
  }

  private static void run(String verb, Path point, String option) {
    ProcessBuilder helper = new ProcessBuilder(PROGRAM, option, "--", point.toString());
    helper.environment().put("_FUSE_COMMFD", "0");
    helper.redirectInput(ProcessBuilder.Redirect.INHERIT).redirectErrorStream(true);
    try {
      Process process = helper.start();
      if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        throw new UserError("cannot %s %s: %s hangs. Run as root.", verb, point, PROGRAM);
      }
      if (process.exitValue() != 0) {
        throw new UserError(
            "cannot %s %s: %s. Run as root, or use a directory of your own.",
            verb, point, new String(process.getInputStream().readAllBytes(), UTF_8).strip());
      }
    } catch (IOException | InterruptedException e) {
      throw new UserError(
          "cannot %s %s: without root that takes %s, which cannot be run. Install it (Debian: apt"
              + " install fuse3), or run as root.",
          verb, point, PROGRAM);
    }
  }

  private static int receiveDescriptor(int socket) {
    int fd = DescriptorMessage.receive(socket);
    if (fd < 0) {
      throw new UserError("%s did not hand over the connection. Run as root.", PROGRAM);
    }
    return fd;
  }
}
