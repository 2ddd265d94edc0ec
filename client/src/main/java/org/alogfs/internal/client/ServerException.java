package org.alogfs.internal.client;

import java.io.IOException;
import java.nio.file.Path;

/** A server could not be reached, or broke off. */
public final class ServerException extends IOException {
  private static final long serialVersionUID = 1;

  static final int EPROTO = 71;
  static final int ECONNRESET = 104;
  static final int ENOTCONN = 107;
  static final int ETIMEDOUT = 110;

  private final String path;
  private final int errno;
  private final String reason;

  ServerException(Path path, int errno) {
    this(path, errno, ClientLibc.describe(errno));
  }

  ServerException(Path path, int errno, String reason) {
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

  public String reason() {
    return reason;
  }
}
