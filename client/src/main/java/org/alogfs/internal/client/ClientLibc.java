package org.alogfs.internal.client;

import java.nio.ByteBuffer;
import jnr.ffi.LibraryLoader;
import jnr.ffi.Platform;
import jnr.ffi.annotations.In;
import jnr.ffi.annotations.Out;
import jnr.ffi.types.size_t;
import jnr.ffi.types.ssize_t;

/** What a reader needs and the JDK lacks. Nothing that only writes may load this. */
public interface ClientLibc {
  ClientLibc LIBC =
      LibraryLoader.create(ClientLibc.class)
          .failImmediately()
          .load(Platform.getNativePlatform().getStandardCLibraryName());

  int EINTR = 4;

  // struct pollfd
  int POLLFD_EVENTS = 4;
  int POLLFD_BYTES = 8;

  int open(String path, int flags);

  int close(int fd);

  @ssize_t
  long read(int fd, @Out ByteBuffer buffer, @size_t long count);

  int ioctl(int fd, @size_t long request, @In int[] argument);

  int poll(ByteBuffer descriptors, @size_t long count, int timeout);

  int isatty(int fd);

  @size_t
  long localtime_r(@In long[] seconds, @Out ByteBuffer time);

  String strerror(int errno);

  static int errno() {
    return jnr.ffi.Runtime.getRuntime(LIBC).getLastError();
  }
}
