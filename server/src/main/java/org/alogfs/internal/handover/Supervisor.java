package org.alogfs.internal.handover;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.alogfs.internal.linux.DescriptorMessage;
import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.linux.UserError;

/**
 * The C process that holds our descriptors, and starts another JVM if this one dies. With none, as
 * on jnr-fuse, nothing is held and this JVM is the whole server.
 *
 * <p>native/supervisor/supervisor.h lists the messages that it takes.
 */
public final class Supervisor {
  private static final int CHANNEL = Integer.getInteger("alogfs.supervisorFd", -1);
  private static final int RESTARTS = Integer.getInteger("alogfs.restarts", 0);

  /** The supervisor of 0.2.0 does not, and starts whichever code is in its tree. */
  private static final boolean CHECKS_CODE = Boolean.getBoolean("alogfs.checksCode");

  /**
   * A signal to a whole group or cgroup may reach us a moment before the supervisor's byte does.
   */
  private static final int END_REQUEST_MILLISECONDS = 100;

  private static final int SIGKILL = 9;

  /** With -XX:+ExitOnOutOfMemoryError. */
  private static final int EXIT_OUT_OF_MEMORY = 3;

  private static volatile boolean replacesUs = RESTARTS > 0;

  private Supervisor() {}

  public static boolean exists() {
    return CHANNEL >= 0;
  }

  /** Returns how many JVMs there have been before this one. */
  public static int restarts() {
    return RESTARTS;
  }

  /** Says how the JVM before this one ended, if there was one. */
  public static Optional<String> lastDeath() {
    int status = Integer.getInteger("alogfs.lastDeath", 0);
    int signal = status & 0x7f;
    String how = signal != 0 ? "was killed by signal " + signal : "exited with " + (status >> 8);
    boolean mayBeMemory = signal == SIGKILL || status >> 8 == EXIT_OUT_OF_MEMORY;
    return RESTARTS == 0
        ? Optional.empty()
        : Optional.of(mayBeMemory ? how + ", as when memory runs out" : how);
  }

  /** Returns the pid that users know the server by. */
  public static long serverPid() {
    return exists() ? LIBC.getppid() : ProcessHandle.current().pid();
  }

  /** Returns whether another JVM would take over if this one ended now. */
  public static boolean wouldReplaceUs() {
    return replacesUs;
  }

  public static void reportReady(boolean canBeTakenOver) {
    replacesUs = canBeTakenOver && exists();
    send(replacesUs ? "ready" : "irreplaceable", -1);
  }

  public static void reportEnding() {
    replacesUs = false;
    send("ending", -1);
  }

  /** Tells a signal that is meant to end the server from one that was sent to this JVM alone. */
  public static boolean wasAskedToEnd() {
    return Linux.becomesReadable(CHANNEL, END_REQUEST_MILLISECONDS);
  }

  /** Has it let go of the caller's directory, and of the standard streams up to this one. */
  public static void detach(int lastStream) {
    send("detach " + lastStream, -1);
  }

  /** For the case that no JVM can be started any more, and the supervisor has to clean up. */
  public static void unmountIfAbandoned(Path point) {
    send("unmount " + point, -1);
  }

  /** As {@link #unmountIfAbandoned}. */
  public static void removeIfAbandoned(Path file) {
    send("remove " + file, -1);
  }

  /**
   * Returns once it is certain that this JVM runs the same code as the server's others. So the
   * layout of what they leave to each other may change freely between builds.
   */
  static void checkOurCode() throws IOException {
    if (!CHECKS_CODE) {
      if (RESTARTS > 0) {
        throw new UserError("the server was started by another release of alogfs. Start it anew.");
      }
      return;
    }
    openAllJars();
    int goAhead = Linux.check(LIBC.eventfd(0, Linux.O_CLOEXEC));
    send("check", goAhead);
    while (!Linux.becomesReadable(goAhead, -1)) {
      // A signal has interrupted the wait.
    }
    LIBC.close(goAhead);
  }

  /** Does the slow part of {@link #checkOurCode} on another thread: a tenth of a server's start. */
  static void prepareCodeCheck() {
    if (CHECKS_CODE) {
      Thread opener = new Thread(Supervisor::openAllJars, "alogfs-jars");
      opener.setDaemon(true);
      opener.start();
    }
  }

  /** Java opens a jar only when it needs it, which could be after an upgrade. */
  private static void openAllJars() {
    ClassLoader.getSystemResource("in-no-jar");
  }

  static void hold(String name, int fd) {
    send("keep " + name, fd);
  }

  /** Returns the held descriptors whose names have this prefix, by the rest of their names. */
  static Map<String, Integer> held(String prefix) {
    Map<String, Integer> found = new LinkedHashMap<>();
    for (String item : System.getProperty("alogfs.kept", "").split(",", -1)) {
      if (item.startsWith(prefix)) {
        int equals = item.indexOf('=');
        found.put(
            item.substring(prefix.length(), equals), Integer.valueOf(item.substring(equals + 1)));
      }
    }
    if (found.isEmpty()) {
      throw new UserError("the supervisor holds no %s. Start the server anew.", prefix);
    }
    return found;
  }

  private static void send(String message, int fd) {
    if (exists()) {
      DescriptorMessage.send(CHANNEL, message.getBytes(UTF_8), fd);
    }
  }
}
