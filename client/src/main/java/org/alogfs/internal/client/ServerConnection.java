package org.alogfs.internal.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.alogfs.internal.linux.Linux.LIBC;

import java.io.Closeable;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.alogfs.client.DeviceException;
import org.alogfs.driver.Errno;
import org.alogfs.internal.linux.Errors;
import org.alogfs.internal.linux.Linux;

/** One request to a server, and what comes back: on a socket, or on a mount's .command. */
final class ServerConnection implements Closeable {
  /** How long to wait for an answer that is due. */
  static final int TIMEOUT_SECONDS = 30;

  private static final int FIONBIO = 0x5421;
  private static final int OPEN_ATTEMPTS = 250;
  private static final int PAUSE_MILLIS = 20;

  final int fd;
  private final Path path;
  private final ByteBuffer buffer;

  private ServerConnection(Path path, int fd, ByteBuffer buffer) throws DeviceException {
    this.path = path;
    this.fd = check(fd);
    this.buffer = buffer;
  }

  /** The direct buffer takes the request, and then each read. */
  static ServerConnection toSocket(Path socket, int type, String request, ByteBuffer buffer)
      throws DeviceException {
    ServerConnection connection =
        new ServerConnection(socket, NativeIo.connect(socket, type), buffer);
    connection.send(request);
    NativeIo.ioctl(connection.fd, FIONBIO, buffer.clear().putInt(0, 1));
    return connection;
  }

  static ServerConnection toFile(Path file, String request, ByteBuffer buffer)
      throws DeviceException {
    int fd = NativeIo.open(file.toString(), Linux.O_RDWR);
    // Only so many may have it open at once, and each is done in a moment.
    for (int left = OPEN_ATTEMPTS; left > 0 && isPastQuota(fd); left--) {
      NativeIo.poll(0, PAUSE_MILLIS);
      fd = NativeIo.open(file.toString(), Linux.O_RDWR);
    }
    ServerConnection connection = new ServerConnection(file, fd, buffer);
    connection.send(request);
    return connection;
  }

  /** If the server has hung up, the first read says so. */
  void send(String request) throws DeviceException {
    int result = NativeIo.write(fd, buffer.clear().put(request.getBytes(UTF_8)).flip());
    if (result < 0 && !isHangUp(result)) {
      close();
      check(result);
    }
  }

  /** Returns how many bytes are now in the buffer: 0 once the server has hung up, -1 for none. */
  int read(long waitMillis) throws DeviceException {
    int length = NativeIo.read(fd, buffer.clear());
    if (length == -Errno.EAGAIN && waitMillis > 0) {
      check(NativeIo.poll(Linux.POLLIN, (int) Math.min(waitMillis, Integer.MAX_VALUE), fd));
      length = NativeIo.read(fd, buffer);
    }
    return length == -Errno.EAGAIN ? -1 : isHangUp(length) ? 0 : check(length);
  }

  /** As {@link #read}, but waits for something. */
  int readWithin(long seconds) throws DeviceException {
    int length = read(TimeUnit.SECONDS.toMillis(seconds));
    if (length < 0) {
      throw new DeviceException(path, Errors.ETIMEDOUT, "No answer in " + seconds + " s");
    }
    return length;
  }

  @Override
  public void close() {
    LIBC.close(fd);
  }

  private static boolean isPastQuota(int result) {
    return result == -Errors.EMFILE || result == -Errors.ENFILE;
  }

  private static boolean isHangUp(int result) {
    return result == -Errors.EPIPE || result == -Errors.ECONNRESET;
  }

  private int check(int result) throws DeviceException {
    if (result < 0) {
      throw new DeviceException(path, -result, Linux.describe(-result));
    }
    return result;
  }
}
