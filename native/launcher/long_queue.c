/*
 * A socket takes its queue's length from the network namespace that it is made in, and can be bound
 * to a path from any other. So a child makes one, with a setting of its own, and the host's stays.
 */
#include "long_queue.h"

#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/mount.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define SETTING "/proc/sys/net/unix/max_dgram_qlen"

static int hosts_length(void)
{
	int length = 0;
	FILE *setting = fopen(SETTING, "re");
	if (setting) {
		if (fscanf(setting, "%d", &length) != 1)
			length = 0;
		fclose(setting);
	}
	return length;
}

/* A container's /proc/sys is read-only. A new /proc is not, and in a namespace of our own nobody else sees it. */
static bool mount_own_proc(void)
{
	return unshare(CLONE_NEWNS) == 0 && mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) == 0 &&
	       mount("proc", "/proc", "proc", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL) == 0;
}

/* Runs in a child that shares our descriptors. It puts the socket behind the given number. */
static int make_socket(void *number)
{
	if (unshare(CLONE_NEWNET) != 0 && unshare(CLONE_NEWUSER | CLONE_NEWNET) != 0)
		return 1;
	int setting = open(SETTING, O_WRONLY | O_CLOEXEC);
	if (setting < 0 && mount_own_proc())
		setting = open(SETTING, O_WRONLY | O_CLOEXEC);
	int written = dprintf(setting, "%d", LONG_QUEUE);
	close(setting);
	int made = written > 0 ? socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0) : -1;
	int placed = dup2(made, *(int *)number);
	close(made);
	return placed < 0;
}

int long_queue_socket(void)
{
	_Alignas(16) char stack[32 << 10];
	int status = 1, fd = hosts_length() < LONG_QUEUE ? open("/", O_PATH) : -1;
	if (fd < 0)
		return -1;
	pid_t child = clone(make_socket, stack + sizeof stack, CLONE_FILES | SIGCHLD, &fd);
	if (child > 0)
		waitpid(child, &status, 0);
	if (status == 0)
		return fd;
	close(fd);
	return -1;
}
