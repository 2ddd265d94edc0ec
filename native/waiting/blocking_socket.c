#include "blocking_socket.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <unistd.h>

#include "connect_filter.h"

#ifndef PIDFD_THREAD
#define PIDFD_THREAD O_EXCL
#endif

enum { PROC_PATH_BYTES = 64 };

struct connect_call {
	int fd;
	struct sockaddr_un address;
};

static bool read_memory(pid_t thread, uint64_t address, void *buffer, size_t size)
{
	return process_vm_readv(thread, &(struct iovec){ buffer, size }, 1,
				&(struct iovec){ (void *)(uintptr_t)address, size }, 1, 0) >= 0;
}

/* Returns false and sets errno if the memory cannot be read. An address of another length is left empty. */
static bool read_call(const struct seccomp_notif *held, struct connect_call *call)
{
	uint64_t fd = held->data.args[0], address = held->data.args[1];
	if (is_socketcall(&held->data)) {
		uint32_t arguments[3] = { 0 };
		if (!read_memory(held->pid, held->data.args[1], arguments, sizeof arguments))
			return false;
		if (arguments[2] != sizeof call->address)
			return true;
		fd = arguments[0];
		address = arguments[1];
	}
	call->fd = (int)fd;
	return read_memory(held->pid, address, &call->address, sizeof call->address);
}

/* Until this has been asked, the thread's id may have passed to a stranger. */
static bool is_still_held(int listener, const struct seccomp_notif *held)
{
	return ioctl(listener, SECCOMP_IOCTL_NOTIF_ID_VALID, &held->id) == 0;
}

static int socket_option(int fd, int name)
{
	int value;
	return getsockopt(fd, SOL_SOCKET, name, &value, &(socklen_t){ sizeof value }) == 0 ? value : -1;
}

/* Returns false if we cannot get at the socket itself: Docker forbids it, and so does Linux before 6.9 for a thread. */
static bool clear_nonblock(int listener, const struct seccomp_notif *held, int fd)
{
	int process = (int)syscall(SYS_pidfd_open, held->pid, PIDFD_THREAD);
	if (process < 0)
		process = (int)syscall(SYS_pidfd_open, held->pid, 0);
	int copy = (int)syscall(SYS_pidfd_getfd, process, fd, 0);
	close(process);
	if (copy < 0)
		return false;
	if (is_still_held(listener, held) && socket_option(copy, SO_DOMAIN) == AF_UNIX &&
	    socket_option(copy, SO_TYPE) == SOCK_DGRAM)
		ioctl(copy, FIONBIO, &(int){ 0 });
	close(copy);
	return true;
}

/* Another pid namespace's /proc would show us a stranger. */
static bool proc_has_our_pids(void)
{
	char self[16] = "";
	return readlink("/proc/self", self, sizeof self - 1) > 0 && atoi(self) == getpid();
}

/* Returns the flags of the caller's descriptor, O_CLOEXEC among them, or -1 and sets errno. */
static int flags_of(pid_t thread, int fd)
{
	char path[PROC_PATH_BYTES];
	unsigned flags;
	snprintf(path, sizeof path, "/proc/%d/fdinfo/%d", thread, fd);
	FILE *info = fopen(path, "re");
	if (!info)
		return -1;
	bool found = fscanf(info, "pos: %*d flags: %o", &flags) == 1;
	fclose(info);
	return found ? (int)flags : -1;
}

/* One with a name of its own is no liblog's, and a new socket would not have that name. */
static bool is_unnamed_datagram_socket(pid_t thread, int fd)
{
	char path[PROC_PATH_BYTES], line[256], after_inode = 0;
	struct stat status;
	snprintf(path, sizeof path, "/proc/%d/fd/%d", thread, fd);
	if (stat(path, &status) != 0 || !S_ISSOCK(status.st_mode))
		return false;
	snprintf(path, sizeof path, "/proc/%d/net/unix", thread);
	FILE *table = fopen(path, "re");
	if (!table)
		return false;
	unsigned type = 0;
	unsigned long inode = 0;
	while (inode != status.st_ino && fgets(line, sizeof line, table))
		sscanf(line, "%*s %*s %*s %*s %x %*s %lu%c", &type, &inode, &after_inode);
	fclose(table);
	return inode == status.st_ino && type == SOCK_DGRAM && after_inode == '\n';
}

/* Puts a new socket at the caller's descriptor. Options that the old one had are lost; liblog sets none. */
static bool replace_socket(int listener, const struct seccomp_notif *held, int fd)
{
	if (!proc_has_our_pids())
		return false;
	int flags = flags_of(held->pid, fd);
	if (flags < 0)
		return errno == ENOENT;
	if (!(flags & O_NONBLOCK) || !is_unnamed_datagram_socket(held->pid, fd))
		return true;
	int blocking = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	struct seccomp_notif_addfd request = { .id = held->id, .flags = SECCOMP_ADDFD_FLAG_SETFD, .srcfd = blocking,
					       .newfd = fd, .newfd_flags = flags & O_CLOEXEC };
	bool done = ioctl(listener, SECCOMP_IOCTL_NOTIF_ADDFD, &request) >= 0 || !is_still_held(listener, held);
	close(blocking);
	return done;
}

static bool is_under_no_wait(pid_t thread)
{
	char path[PROC_PATH_BYTES];
	snprintf(path, sizeof path, "/proc/%d/root/dev/" NO_WAIT_MARK, thread);
	return access(path, F_OK) == 0 && proc_has_our_pids();
}

bool make_logdw_socket_blocking(int listener, const struct seccomp_notif *held)
{
	struct connect_call call = { 0 };
	/* A bad pointer is the caller's own error, and a caller that has gone needs nothing. */
	if (!read_call(held, &call))
		return errno == EFAULT || errno == ESRCH;
	if (call.address.sun_family != AF_UNIX || memcmp(call.address.sun_path, LOGDW_PATH, sizeof LOGDW_PATH) != 0 ||
	    is_under_no_wait(held->pid))
		return true;
	return clear_nonblock(listener, held, call.fd) || replace_socket(listener, held, call.fd);
}
