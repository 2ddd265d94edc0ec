package org.alogfs.internal.logcat.report;

import org.alogfs.internal.linux.Linux;
import org.alogfs.internal.logcat.invoker.Invoker;

/** What the user should know, though logcat goes on. */
public final class Warning {
  private static final int STDERR = 2;

  private Warning() {}

  public static boolean goesToTerminal() {
    return Invoker.current().ownsProcess() && Linux.isTerminal(STDERR);
  }

  public static void print(String text) {
    Invoker.current().printError("logcat: " + printable(text));
  }

  /** For text that quotes a file or a server, and must not drive a terminal. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder(text);
    for (int i = 0; i < out.length(); i++) {
      if (Character.isISOControl(out.charAt(i))) {
        out.setCharAt(i, '?');
      }
    }
    return out.toString();
  }
}
