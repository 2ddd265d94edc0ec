package org.alogfs.internal.linux;

import java.nio.ByteBuffer;
import jnr.ffi.annotations.IgnoreError;
import jnr.ffi.annotations.In;

/**
 * The C functions that the server calls. Those on the write path take plain addresses, so they do
 * not allocate.
 */
public interface Libc {
  int open(String path, int flags, int mode);

  int close(int fd);

  long read(int fd, long buffer, long count);

  long pread(int fd, long buffer, long count, long offset);

  long write(int fd, long buffer, long count);

  long write(int fd, @In ByteBuffer bytes, long count);

  long pwrite(int fd, @In ByteBuffer bytes, long count, long offset);

  int ftruncate(int fd, long length);

  int fallocate(int fd, int mode, long offset, long length);

  int memfd_create(String name, int flags);

  int dup2(int from, int to);

  int chdir(String path);

  int fcntl(int fd, int command, long argument);

  int ioctl(int fd, long request, long argument);

  int flock(int fd, int operation);

  int fchmod(int fd, int mode);

  int fsync(int fd);

  int posix_fallocate(int fd, long offset, long length);

  long mmap(long address, long length, int protection, int flags, int fd, long offset);

  int madvise(long address, long length, int advice);

  int munmap(long address, long length);

  int mount(String source, String target, String type, long flags, String options);

  int umount2(String target, int flags);

  int socketpair(int domain, int type, int protocol, long descriptors);

  long sendmsg(int fd, long message, int flags);

  int poll(@In int[] descriptorAndEvents, long count, int milliseconds);

  int mlock(long address, long length);

  int kill(int pid, int signal);

  long recvmsg(int fd, long message, int flags);

  int socket(int domain, int type, int protocol);

  int bind(int fd, @In ByteBuffer address, int length);

  int connect(int fd, @In ByteBuffer address, int length);

  int listen(int fd, int backlog);

  int accept4(int fd, long address, long length, int flags);

  int shutdown(int fd, int how);

  int setsockopt(int fd, int level, int option, @In int[] value, int length);

  int getsockopt(int fd, int level, int option, int[] value, int[] length);

  long recv(int fd, byte[] buffer, long count, int flags);

  long send(int fd, @In ByteBuffer bytes, long count, int flags);

  int recvmmsg(int fd, long messages, int count, int flags, long timeout);

  int sendmmsg(int fd, long messages, int count, int flags);

  int epoll_create1(int flags);

  int epoll_ctl(int epoll, int operation, int fd, long event);

  int epoll_wait(int epoll, long events, int count, int milliseconds);

  int eventfd(int value, int flags);

  int getdtablesize();

  long syscall(long number, long first, long second, long third);

  int tgkill(int pid, int tid, int signal);

  @IgnoreError
  int clock_gettime(int clock, long timespec);

  int getppid();

  int umask(int mask);

  int geteuid();

  int getegid();

  long getgrnam(String name);

  String strerror(int errno);
}
