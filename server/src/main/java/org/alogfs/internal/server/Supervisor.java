package org.alogfs.internal.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import org.alogfs.internal.linux.DescriptorMessage;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;

/**
 * The C process that holds our descriptors, and starts another JVM if this one dies. With none, as
 * on jnr-fuse, nothing is kept and this JVM is the whole server.
 *
 * <p>native/supervisor/supervisor.h lists what it can be told.
 */
public final class Supervisor {
  private static final int CHANNEL = Integer.getInteger("alogfs.supervisorFd", -1);
  private static final int RESTARTS = Integer.getInteger("alogfs.restarts", 0);

  /** As ",name=fd,name=fd,". */
  private static final String KEPT = System.getProperty("alogfs.kept", "");

  /** A signal to a whole group or cgroup may reach us a moment before the supervisor's word. */
  private static final int WORD_MILLISECONDS = 100;

  /** Opens a file for the first JVM. */
  @FunctionalInterface
  interface Opener {
    int open() throws IOException;
  }

  private Supervisor() {}

  /** Returns whether this JVM takes over from a dead one. */
  public static boolean isRestart() {
    return RESTARTS > 0;
  }

  static boolean exists() {
    return CHANNEL >= 0;
  }

  static int restarts() {
    return RESTARTS;
  }

  /** Says how the JVM before this one ended. */
  static String lastDeath() {
    int status = Integer.getInteger("alogfs.lastDeath", 0);
    int signal = status & 0x7f;
    return signal != 0 ? "was killed by signal " + signal : "exited with " + (status >> 8);
  }

  /** Returns the pid that users know the server by. */
  static long serverPid() {
    return exists() ? LIBC.getppid() : ProcessHandle.current().pid();
  }

  /**
   * Returns the descriptor of this name: a new one for the first JVM, and the same for the rest.
   */
  static int keep(String name, Opener opener) throws IOException {
    if (isRestart()) {
      return kept(name);
    }
    int fd = opener.open();
    hand(name, fd);
    return fd;
  }

  static void hand(String name, int fd) {
    send("keep " + name, fd);
  }

  static int kept(String name) {
    int at = KEPT.indexOf("," + name + "=");
    if (at < 0) {
      throw new UserError("the supervisor holds no %s. Start the server anew.", name);
    }
    return Integer.parseInt(KEPT.substring(at + name.length() + 2, KEPT.indexOf(',', at + 1)));
  }

  public static void tell(String message) {
    send(message, -1);
  }

  /** Tells a signal that is meant to end the server from one that was sent to this JVM alone. */
  static boolean wantsTheEnd() {
    return Linux.becomesReadable(CHANNEL, WORD_MILLISECONDS);
  }

  private static void send(String message, int fd) {
    if (exists()) {
      DescriptorMessage.send(CHANNEL, message.getBytes(UTF_8), fd);
    }
  }
}
