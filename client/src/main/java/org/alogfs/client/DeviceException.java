package org.alogfs.client;

import java.io.IOException;
import java.nio.file.Path;

/** A call on a log, or on its server's socket, failed. */
public final class DeviceException extends IOException {
  private static final long serialVersionUID = 1;

  private final String path;
  private final int errno;
  private final String reason;

  public DeviceException(Path path, int errno, String reason) {
    super(path + ": " + reason);
    this.path = path.toString();
    this.errno = errno;
    this.reason = reason;
  }

  public String path() {
    return path;
  }

  public int errno() {
    return errno;
  }

  /** Returns strerror's words, or plainer ones. */
  public String reason() {
    return reason;
  }
}
