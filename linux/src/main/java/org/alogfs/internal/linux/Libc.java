package org.alogfs.internal.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/**
 * The C functions that servers and clients call, as C has them: a failure answers -1, and {@link
 * Linux#errno} says why. Those on the write path take plain addresses, so they do not allocate.
 */
public final class Libc {
  Libc() {}

  public int open(String path, int flags, int mode) {
    return (int) CFunction.OPEN.callWithCopies(path, flags, mode);
  }

  public int close(int fd) {
    return (int) CFunction.CLOSE.call(fd, 0, 0);
  }

  public long read(int fd, long buffer, long count) {
    return CFunction.READ.call(fd, buffer, count);
  }

  public long pread(int fd, long buffer, long count, long offset) {
    return CFunction.PREAD.call(fd, buffer, count, offset, 0, 0);
  }

  public long write(int fd, long buffer, long count) {
    return CFunction.WRITE.call(fd, buffer, count);
  }

  public long write(int fd, ByteBuffer bytes, long count) {
    return CFunction.WRITE.callWithCopies(fd, bytes, count);
  }

  public long pwrite(int fd, ByteBuffer bytes, long count, long offset) {
    return CFunction.PWRITE.callWithCopies(fd, bytes, count, offset);
  }

  public int ftruncate(int fd, long length) {
    return (int) CFunction.FTRUNCATE.call(fd, length, 0);
  }

  public int fallocate(int fd, int mode, long offset, long length) {
    return (int) CFunction.FALLOCATE.call(fd, mode, offset, length, 0, 0);
  }

  public int memfd_create(String name, int flags) {
    return (int) CFunction.MEMFD_CREATE.callWithCopies(name, flags);
  }

  public int dup2(int from, int to) {
    return (int) CFunction.DUP2.call(from, to, 0);
  }

  public int chdir(String path) {
    return (int) CFunction.CHDIR.callWithCopies(path);
  }

  public int fcntl(int fd, int command, long argument) {
    return (int) CFunction.FCNTL.call(fd, command, argument);
  }

  public int ioctl(int fd, long request, long argument) {
    return (int) CFunction.IOCTL.call(fd, request, argument);
  }

  public int flock(int fd, int operation) {
    return (int) CFunction.FLOCK.call(fd, operation, 0);
  }

  public int fchmod(int fd, int mode) {
    return (int) CFunction.FCHMOD.call(fd, mode, 0);
  }

  public int fsync(int fd) {
    return (int) CFunction.FSYNC.call(fd, 0, 0);
  }

  public int posix_fallocate(int fd, long offset, long length) {
    return (int) CFunction.POSIX_FALLOCATE.call(fd, offset, length);
  }

  public long mmap(long address, long length, int protection, int flags, int fd, long offset) {
    return CFunction.MMAP.call(address, length, protection, flags, fd, offset);
  }

  public int madvise(long address, long length, int advice) {
    return (int) CFunction.MADVISE.call(address, length, advice);
  }

  public int munmap(long address, long length) {
    return (int) CFunction.MUNMAP.call(address, length, 0);
  }

  public int mount(String source, String target, String type, long flags, String options) {
    return (int) CFunction.MOUNT.callWithCopies(source, target, type, flags, options);
  }

  public int lsetxattr(String path, String name, ByteBuffer value, long size, int flags) {
    return (int) CFunction.LSETXATTR.callWithCopies(path, name, value, size, flags);
  }

  public long lgetxattr(String path, String name, byte[] value, long size) {
    return CFunction.LGETXATTR.callWithCopies(path, name, value, size);
  }

  public int lremovexattr(String path, String name) {
    return (int) CFunction.LREMOVEXATTR.callWithCopies(path, name);
  }

  public int umount2(String target, int flags) {
    return (int) CFunction.UMOUNT2.callWithCopies(target, flags);
  }

  public int socketpair(int domain, int type, int protocol, long descriptors) {
    return (int) CFunction.SOCKETPAIR.call(domain, type, protocol, descriptors, 0, 0);
  }

  public long sendmsg(int fd, long message, int flags) {
    return CFunction.SENDMSG.call(fd, message, flags);
  }

  public int poll(ByteBuffer pollfds, long count, int milliseconds) {
    return (int) CFunction.POLL.callWithCopies(pollfds, count, milliseconds);
  }

  public int mlock(long address, long length) {
    return (int) CFunction.MLOCK.call(address, length, 0);
  }

  public int kill(int pid, int signal) {
    return (int) CFunction.KILL.call(pid, signal, 0);
  }

  public long recvmsg(int fd, long message, int flags) {
    return CFunction.RECVMSG.call(fd, message, flags);
  }

  public int socket(int domain, int type, int protocol) {
    return (int) CFunction.SOCKET.call(domain, type, protocol);
  }

  public int bind(int fd, ByteBuffer address, int length) {
    return (int) CFunction.BIND.callWithCopies(fd, address, length);
  }

  public int connect(int fd, ByteBuffer address, int length) {
    return (int) CFunction.CONNECT.callWithCopies(fd, address, length);
  }

  public int listen(int fd, int backlog) {
    return (int) CFunction.LISTEN.call(fd, backlog, 0);
  }

  public int accept4(int fd, long address, long length, int flags) {
    return (int) CFunction.ACCEPT4.call(fd, address, length, flags, 0, 0);
  }

  public int shutdown(int fd, int how) {
    return (int) CFunction.SHUTDOWN.call(fd, how, 0);
  }

  public int setsockopt(int fd, int level, int option, int[] value, int length) {
    return (int) CFunction.SETSOCKOPT.callWithCopies(fd, level, option, value, length);
  }

  public int getsockopt(int fd, int level, int option, int[] value, int[] length) {
    return (int) CFunction.GETSOCKOPT.callWithCopies(fd, level, option, value, length);
  }

  public long recv(int fd, byte[] buffer, long count, int flags) {
    return CFunction.RECV.callWithCopies(fd, buffer, count, flags);
  }

  public long send(int fd, ByteBuffer bytes, long count, int flags) {
    return CFunction.SEND.callWithCopies(fd, bytes, count, flags);
  }

  public int recvmmsg(int fd, long messages, int count, int flags, long timeout) {
    return (int) CFunction.RECVMMSG.call(fd, messages, count, flags, timeout, 0);
  }

  public int sendmmsg(int fd, long messages, int count, int flags) {
    return (int) CFunction.SENDMMSG.call(fd, messages, count, flags, 0, 0);
  }

  public int epoll_create1(int flags) {
    return (int) CFunction.EPOLL_CREATE1.call(flags, 0, 0);
  }

  public int epoll_ctl(int epoll, int operation, int fd, long event) {
    return (int) CFunction.EPOLL_CTL.call(epoll, operation, fd, event, 0, 0);
  }

  public int epoll_wait(int epoll, long events, int count, int milliseconds) {
    return (int) CFunction.EPOLL_WAIT.call(epoll, events, count, milliseconds, 0, 0);
  }

  public int eventfd(int value, int flags) {
    return (int) CFunction.EVENTFD.call(value, flags, 0);
  }

  public int getdtablesize() {
    return (int) CFunction.GETDTABLESIZE.call(0, 0, 0);
  }

  public long syscall(long number, long a, long b, long c) {
    return CFunction.SYSCALL.call(number, a, b, c, 0, 0);
  }

  public int tgkill(int pid, int tid, int signal) {
    return (int) CFunction.TGKILL.call(pid, tid, signal);
  }

  public int clock_gettime(int clock, long timespec) {
    return (int) CFunction.CLOCK_GETTIME.call(clock, timespec, 0);
  }

  public int getppid() {
    return (int) CFunction.GETPPID.call(0, 0, 0);
  }

  public int umask(int mask) {
    return (int) CFunction.UMASK.call(mask, 0, 0);
  }

  public int geteuid() {
    return (int) CFunction.GETEUID.call(0, 0, 0);
  }

  public int getegid() {
    return (int) CFunction.GETEGID.call(0, 0, 0);
  }

  public long getgrnam(String name) {
    return CFunction.GETGRNAM.callWithCopies(name);
  }

  public int isatty(int fd) {
    return (int) CFunction.ISATTY.call(fd, 0, 0);
  }

  public long localtime_r(long time, long tm) {
    return CFunction.LOCALTIME_R.call(time, tm, 0);
  }

  public long pthread_self() {
    return CFunction.PTHREAD_SELF.call(0, 0, 0);
  }

  public int pthread_getcpuclockid(long thread, long clock) {
    return (int) CFunction.PTHREAD_GETCPUCLOCKID.call(thread, clock, 0);
  }

  public void _exit(int status) {
    CFunction._EXIT.call(status, 0, 0);
  }

  public String strerror(int errno) {
    return new String(
        Ffi.MEMORY.getZeroTerminatedByteArray(CFunction.STRERROR.call(errno, 0, 0)), UTF_8);
  }
}
