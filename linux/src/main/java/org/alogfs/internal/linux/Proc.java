package org.alogfs.internal.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The /proc that is mounted here. It uses the JDK alone. */
public final class Proc {
  private static final boolean IS_OURS = showsOurPidNamespace();

  private static final long FIRST_PID_NAMESPACE = 0xEFFFFFFCL;

  private Proc() {}

  /**
   * Returns whether /proc/N is the process that we know as N. If not, only /proc/self is of use.
   */
  public static boolean isOurs() {
    return IS_OURS;
  }

  /** Returns whether our pids are those that the kernel prints in its log. */
  public static boolean hasKernelsPids() {
    return pidNamespace() == FIRST_PID_NAMESPACE;
  }

  /** Returns the inode number that names our pid namespace, or 0. */
  public static long pidNamespace() {
    try {
      return (long) Files.getAttribute(Path.of("/proc/self/ns/pid"), "unix:ino");
    } catch (IOException e) {
      return 0;
    }
  }

  /**
   * NSpid has our id in each namespace from that of /proc inwards. Linux before 4.1 has only Pid.
   */
  private static boolean showsOurPidNamespace() {
    String status = read("self/status");
    String field = status.contains("\nNSpid:") ? "\nNSpid:\t" : "\nPid:\t";
    return status.contains(field + ProcessHandle.current().pid() + "\n");
  }

  /** Returns the number in a file under /proc/sys. */
  public static long setting(String name, long otherwise) {
    String text = read("sys/" + name).strip();
    return text.matches("\\d{1,18}") ? Long.parseLong(text) : otherwise;
  }

  /** Returns how many bytes 'ulimit -f' allows this process in a file. */
  public static long fileSizeLimit() {
    String label = "\nMax file size";
    String limits = read("self/limits");
    int at = limits.indexOf(label);
    String soft = at < 0 ? "" : limits.substring(at + label.length()).strip().split(" ", 2)[0];
    return soft.matches("\\d{1,18}") ? Long.parseLong(soft) : Long.MAX_VALUE;
  }

  /** Returns a file under /proc, or an empty string. */
  static String read(String file) {
    try (InputStream in = new FileInputStream("/proc/" + file)) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException gone) {
      return "";
    }
  }
}
