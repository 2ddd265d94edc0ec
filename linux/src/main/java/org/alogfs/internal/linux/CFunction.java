package org.alogfs.internal.linux;

import java.util.Locale;

/** The functions of the C library that we call. {@link Libc} gives them their types. */
enum CFunction {
  _EXIT,
  ACCEPT4,
  BIND,
  CHDIR,
  CLOCK_GETTIME,
  CLOSE,
  CONNECT,
  DUP2,
  EPOLL_CREATE1,
  EPOLL_CTL,
  EPOLL_WAIT,
  EVENTFD,
  FALLOCATE,
  FCHMOD,
  FCNTL,
  FLOCK,
  FSYNC,
  FTRUNCATE,
  GETDTABLESIZE,
  GETEGID,
  GETEUID,
  GETGRNAM,
  GETPPID,
  GETSOCKOPT,
  IOCTL,
  ISATTY,
  KILL,
  LGETXATTR,
  LISTEN,
  LOCALTIME_R,
  LREMOVEXATTR,
  LSETXATTR,
  MADVISE,
  MEMFD_CREATE,
  MLOCK,
  MMAP,
  MOUNT,
  MUNMAP,
  OPEN,
  POLL,
  POSIX_FALLOCATE,
  PREAD,
  PTHREAD_GETCPUCLOCKID,
  PTHREAD_SELF,
  PWRITE,
  READ,
  RECV,
  RECVMMSG,
  RECVMSG,
  SEND,
  SENDMMSG,
  SENDMSG,
  SETSOCKOPT,
  SHUTDOWN,
  SOCKET,
  SOCKETPAIR,
  STRERROR,
  SYSCALL,
  TGKILL,
  UMASK,
  UMOUNT2,
  WRITE;

  /**
   * Found at the first call: a short command needs few functions, and an old glibc may lack one
   * that only servers call. Threads that race to find it store the same value.
   */
  @SuppressWarnings("ImmutableEnumChecker")
  private long address;

  long call(long first, long second, long third) {
    return Ffi.call(address(), first, second, third);
  }

  long call(long first, long second, long third, long fourth, long fifth, long sixth) {
    return Ffi.call(address(), first, second, third, fourth, fifth, sixth);
  }

  long callWithCopies(Object... arguments) {
    return Ffi.callWithCopies(address(), arguments);
  }

  private long address() {
    if (address == 0) {
      address = Ffi.addressOf(name().toLowerCase(Locale.ROOT));
    }
    return address;
  }
}
