package org.alogfs.internal.mount;

import org.alogfs.internal.linux.Proc;

/** The host's setting that aborts a mount when one request has waited too long. */
final class RequestTimeout {
  private RequestTimeout() {}

  /** A read that waits for an entry is such a request. */
  static void warnIfSet() {
    long usual = Proc.setting("fs/fuse/default_request_timeout", 0);
    long most = Proc.setting("fs/fuse/max_request_timeout", 0);
    long seconds = usual == 0 || most == 0 ? Math.max(usual, most) : Math.min(usual, most);
    if (seconds != 0) {
      System.err.printf(
          "alogfs: this host aborts the mount once a read, such as cat's, has waited %d s for an"
              + " entry. Read with our logcat, which polls, or have root run: sysctl%s%s%n",
          seconds,
          usual == 0 ? "" : " fs.fuse.default_request_timeout=0",
          most == 0 ? "" : " fs.fuse.max_request_timeout=0");
    }
  }
}
