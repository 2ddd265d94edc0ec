package org.alogfs.internal.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/**
 * The C functions that servers and clients call, as C has them: a failure answers -1, and {@link
 * Linux#errno} says why. Those on the write path take plain addresses, so they do not allocate.
 */
public final class Libc {
  // Every write to a node calls these, and would spend 2% of its time on looking them up.
  private static final long READ = CFunction.addressOf("read");
  private static final long WRITE = CFunction.addressOf("write");
  private static final long CLOCK_GETTIME = CFunction.addressOf("clock_gettime");

  /** Found at its first call: glibc before 2.30 lacks it, and clients do not need it. */
  private long tgkill;

  Libc() {}

  public int open(String path, int flags, int mode) {
    return (int) CFunction.callWithCopies("open", path, flags, mode);
  }

  public int close(int fd) {
    return (int) CFunction.call("close", fd, 0, 0);
  }

  public long read(int fd, long buffer, long count) {
    return CFunction.call(READ, fd, buffer, count);
  }

  public long pread(int fd, long buffer, long count, long offset) {
    return CFunction.call("pread", fd, buffer, count, offset, 0, 0);
  }

  public long write(int fd, long buffer, long count) {
    return CFunction.call(WRITE, fd, buffer, count);
  }

  public long write(int fd, ByteBuffer bytes, long count) {
    return CFunction.callWithCopies("write", fd, bytes, count);
  }

  public long pwrite(int fd, ByteBuffer bytes, long count, long offset) {
    return CFunction.callWithCopies("pwrite", fd, bytes, count, offset);
  }

  public int ftruncate(int fd, long length) {
    return (int) CFunction.call("ftruncate", fd, length, 0);
  }

  public int fallocate(int fd, int mode, long offset, long length) {
    return (int) CFunction.call("fallocate", fd, mode, offset, length, 0, 0);
  }

  public int memfd_create(String name, int flags) {
    return (int) CFunction.callWithCopies("memfd_create", name, flags);
  }

  public int dup2(int from, int to) {
    return (int) CFunction.call("dup2", from, to, 0);
  }

  public int chdir(String path) {
    return (int) CFunction.callWithCopies("chdir", path);
  }

  public int fcntl(int fd, int command, long argument) {
    return (int) CFunction.call("fcntl", fd, command, argument);
  }

  public int ioctl(int fd, long request, long argument) {
    return (int) CFunction.call("ioctl", fd, request, argument);
  }

  public int flock(int fd, int operation) {
    return (int) CFunction.call("flock", fd, operation, 0);
  }

  public int fchmod(int fd, int mode) {
    return (int) CFunction.call("fchmod", fd, mode, 0);
  }

  public int fsync(int fd) {
    return (int) CFunction.call("fsync", fd, 0, 0);
  }

  public int posix_fallocate(int fd, long offset, long length) {
    return (int) CFunction.call("posix_fallocate", fd, offset, length);
  }

  public long mmap(long address, long length, int protection, int flags, int fd, long offset) {
    return CFunction.call("mmap", address, length, protection, flags, fd, offset);
  }

  public int madvise(long address, long length, int advice) {
    return (int) CFunction.call("madvise", address, length, advice);
  }

  public int munmap(long address, long length) {
    return (int) CFunction.call("munmap", address, length, 0);
  }

  public int mount(String source, String target, String type, long flags, String options) {
    return (int) CFunction.callWithCopies("mount", source, target, type, flags, options);
  }

  public int umount2(String target, int flags) {
    return (int) CFunction.callWithCopies("umount2", target, flags);
  }

  public int socketpair(int domain, int type, int protocol, long descriptors) {
    return (int) CFunction.call("socketpair", domain, type, protocol, descriptors, 0, 0);
  }

  public long sendmsg(int fd, long message, int flags) {
    return CFunction.call("sendmsg", fd, message, flags);
  }

  public int poll(ByteBuffer pollfds, long count, int milliseconds) {
    return (int) CFunction.callWithCopies("poll", pollfds, count, milliseconds);
  }

  public int mlock(long address, long length) {
    return (int) CFunction.call("mlock", address, length, 0);
  }

  public int kill(int pid, int signal) {
    return (int) CFunction.call("kill", pid, signal, 0);
  }

  public long recvmsg(int fd, long message, int flags) {
    return CFunction.call("recvmsg", fd, message, flags);
  }

  public int socket(int domain, int type, int protocol) {
    return (int) CFunction.call("socket", domain, type, protocol);
  }

  public int bind(int fd, ByteBuffer address, int length) {
    return (int) CFunction.callWithCopies("bind", fd, address, length);
  }

  public int connect(int fd, ByteBuffer address, int length) {
    return (int) CFunction.callWithCopies("connect", fd, address, length);
  }

  public int listen(int fd, int backlog) {
    return (int) CFunction.call("listen", fd, backlog, 0);
  }

  public int accept4(int fd, long address, long length, int flags) {
    return (int) CFunction.call("accept4", fd, address, length, flags, 0, 0);
  }

  public int shutdown(int fd, int how) {
    return (int) CFunction.call("shutdown", fd, how, 0);
  }

  public int setsockopt(int fd, int level, int option, int[] value, int length) {
    return (int) CFunction.callWithCopies("setsockopt", fd, level, option, value, length);
  }

  public int getsockopt(int fd, int level, int option, int[] value, int[] length) {
    return (int) CFunction.callWithCopies("getsockopt", fd, level, option, value, length);
  }

  public long recv(int fd, byte[] buffer, long count, int flags) {
    return CFunction.callWithCopies("recv", fd, buffer, count, flags);
  }

  public long send(int fd, ByteBuffer bytes, long count, int flags) {
    return CFunction.callWithCopies("send", fd, bytes, count, flags);
  }

  public int recvmmsg(int fd, long messages, int count, int flags, long timeout) {
    return (int) CFunction.call("recvmmsg", fd, messages, count, flags, timeout, 0);
  }

  public int sendmmsg(int fd, long messages, int count, int flags) {
    return (int) CFunction.call("sendmmsg", fd, messages, count, flags, 0, 0);
  }

  public int epoll_create1(int flags) {
    return (int) CFunction.call("epoll_create1", flags, 0, 0);
  }

  public int epoll_ctl(int epoll, int operation, int fd, long event) {
    return (int) CFunction.call("epoll_ctl", epoll, operation, fd, event, 0, 0);
  }

  public int epoll_wait(int epoll, long events, int count, int milliseconds) {
    return (int) CFunction.call("epoll_wait", epoll, events, count, milliseconds, 0, 0);
  }

  public int eventfd(int value, int flags) {
    return (int) CFunction.call("eventfd", value, flags, 0);
  }

  public int getdtablesize() {
    return (int) CFunction.call("getdtablesize", 0, 0, 0);
  }

  public long syscall(long number, long a, long b, long c) {
    return CFunction.call("syscall", number, a, b, c, 0, 0);
  }

  public int tgkill(int pid, int tid, int signal) {
    if (tgkill == 0) {
      tgkill = CFunction.addressOf("tgkill");
    }
    return (int) CFunction.call(tgkill, pid, tid, signal);
  }

  public int clock_gettime(int clock, long timespec) {
    return (int) CFunction.call(CLOCK_GETTIME, clock, timespec, 0);
  }

  public int getppid() {
    return (int) CFunction.call("getppid", 0, 0, 0);
  }

  public int umask(int mask) {
    return (int) CFunction.call("umask", mask, 0, 0);
  }

  public int geteuid() {
    return (int) CFunction.call("geteuid", 0, 0, 0);
  }

  public int getegid() {
    return (int) CFunction.call("getegid", 0, 0, 0);
  }

  public long getgrnam(String name) {
    return CFunction.callWithCopies("getgrnam", name);
  }

  public int isatty(int fd) {
    return (int) CFunction.call("isatty", fd, 0, 0);
  }

  public long localtime_r(long time, long tm) {
    return CFunction.call("localtime_r", time, tm, 0);
  }

  public long pthread_self() {
    return CFunction.call("pthread_self", 0, 0, 0);
  }

  public int pthread_getcpuclockid(long thread, long clock) {
    return (int) CFunction.call("pthread_getcpuclockid", thread, clock, 0);
  }

  public void _exit(int status) {
    CFunction.call("_exit", status, 0, 0);
  }

  public String strerror(int errno) {
    return new String(
        CFunction.MEMORY.getZeroTerminatedByteArray(CFunction.call("strerror", errno, 0, 0)),
        UTF_8);
  }
}
