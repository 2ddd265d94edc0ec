package org.alogfs.internal.logcat.report;

import java.io.IOException;
import java.nio.file.Path;
import org.alogfs.client.DeviceException;
import org.alogfs.driver.Errno;
import org.alogfs.internal.client.OtherServers;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.UserError;

/** What ends logcat early: the whole message for standard error, and the exit status. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private static final int USAGE_STATUS = 255;

  public final int status;

  private Failure(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public static Failure usage(String problem) {
    return new Failure(USAGE_STATUS, "logcat: " + problem + "\nTry 'logcat --help'.");
  }

  /** Returns this failure, with the given status if it is a usage error. */
  public Failure withUsageStatus(int usageStatus) {
    return status == USAGE_STATUS ? new Failure(usageStatus, String.valueOf(getMessage())) : this;
  }

  public static Failure of(String problemAndRemedy) {
    return new Failure(1, "logcat: " + problemAndRemedy);
  }

  public static Failure of(String action, IOException cause, String remedy) {
    return of("cannot " + action + ": " + UserError.reason(cause) + ". " + remedy);
  }

  /** For what an invoker does not allow. The status is a shell's for a command that it lacks. */
  public static Failure notServed(String option) {
    return new Failure(
        127,
        ("logcat: " + option + " is not served here, where logcat reaches one server's logs and no")
            + " file. Use your own shell's > FILE, or run logcat on that machine.");
  }

  public static Failure tooManyHeld() {
    return of("out of memory. Give -t a smaller count.");
  }

  /** For failures that have been reported one by one. */
  public static Failure reported() {
    return new Failure(1, "");
  }

  /** The reader of our output has seen enough, which is no error. */
  public static Failure closedPipe() {
    return new Failure(0, "");
  }

  /** The first line is Android's, which scripts look for. */
  public static Failure device(String verb, DeviceException cause) {
    boolean isAbsent = cause.errno() == Errors.ENOENT || cause.errno() == Errors.ENOTDIR;
    String elsewhere = isAbsent ? OtherServers.adviceFor(Path.of(cause.path()).getParent()) : null;
    return unable(
        verb, cause.path(), cause.reason(), elsewhere != null ? elsewhere : remedy(cause.errno()));
  }

  public static Failure server(String verb, DeviceException cause) {
    String remedy =
        switch (cause.errno()) {
          case Errors.EACCES, Errno.EPERM -> remedy(cause.errno());
          case Errors.EPROTO -> "Give --dir the directory of logd's sockets.";
          default ->
              "'alogfs status' shows whether its server runs; 'alogfs logd' or 'alogfs mount"
                  + " --logd' starts one.";
        };
    return unable(verb, cause.path(), cause.reason(), remedy);
  }

  private static Failure unable(String verb, String path, String reason, String remedy) {
    return new Failure(
        1, "Unable to %s log device '%s': %s\n%s".formatted(verb, path, reason, remedy));
  }

  private static String remedy(int errno) {
    return switch (errno) {
      case Errors.ENOENT, Errors.ENOTDIR ->
          "Check the log's name, mount the device with 'alogfs mount' (or start 'alogfs logd'), or"
              + " say where it is with --dir or ALOGFS_DIR.";
      case Errors.EACCES, Errno.EPERM -> "Run as root, or as a member of the log's group.";
      case Errors.ENOTCONN, Errors.ECONNABORTED, Errors.ENODEV ->
          "The device was unmounted, or its server died; 'alogfs mount' brings it back.";
      case Errno.ENOTTY, Errno.EINVAL -> "That is not a log. To read a capture, use --input FILE.";
      default -> "'alogfs status' shows the state of the device.";
    };
  }
}
