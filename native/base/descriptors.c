#include "descriptors.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fail.h"

int send_descriptor(int socket, int fd)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof fd)] = { 0 };
	struct msghdr message = { .msg_iov = &(struct iovec){ "", 1 }, .msg_iovlen = 1, .msg_control = control,
				  .msg_controllen = sizeof control };
	struct cmsghdr *item = CMSG_FIRSTHDR(&message);
	*item = (struct cmsghdr){ .cmsg_len = CMSG_LEN(sizeof fd), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS };
	memcpy(CMSG_DATA(item), &fd, sizeof fd);
	return sendmsg(socket, &message, MSG_NOSIGNAL) < 0 ? -1 : 0;
}

ssize_t receive_with_descriptor(int socket, void *buffer, size_t size, int flags, int *fd)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof *fd)];
	struct msghdr message = { .msg_iov = &(struct iovec){ buffer, size }, .msg_iovlen = 1, .msg_control = control,
				  .msg_controllen = sizeof control };
	ssize_t length = recvmsg(socket, &message, flags);
	*fd = -1;
	if (length > 0 && CMSG_FIRSTHDR(&message))
		memcpy(fd, CMSG_DATA(CMSG_FIRSTHDR(&message)), sizeof *fd);
	return length;
}

int open_in_child(int (*opener)(void))
{
	int ends[2], fd = -1, status = 0;
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
		return -1;
	pid_t child = fork();
	if (child == 0)
		_exit((fd = opener()) >= 0 && send_descriptor(ends[1], fd) == 0 ? 0 : errno);
	close(ends[1]);
	receive_with_descriptor(ends[0], &(char){ 0 }, 1, MSG_CMSG_CLOEXEC, &fd);
	close(ends[0]);
	if (child > 0 && waitpid(child, &status, 0) == child)
		errno = WEXITSTATUS(status);
	return fd;
}

void fill_standard_streams(int flags)
{
	int fd;
	while ((fd = open("/dev/null", O_RDWR | flags)) >= 0 && fd <= STDERR_FILENO) {}
	close(fd);
}

static bool is_listed(int fd, const int list[], size_t count)
{
	while (count > 0 && list[count - 1] != fd)
		count--;
	return count > 0;
}

void close_descriptors_except(int lowest, const int kept[], size_t kept_count)
{
	DIR *descriptors = opendir("/proc/self/fd");
	if (!descriptors)
		fail("cannot list /proc/self/fd: %m. Is /proc mounted?");
	for (struct dirent *entry; (entry = readdir(descriptors));) {
		int fd = *entry->d_name == '.' ? -1 : atoi(entry->d_name);
		if (fd >= lowest && fd != dirfd(descriptors) && !is_listed(fd, kept, kept_count))
			close(fd);
	}
	closedir(descriptors);
}
