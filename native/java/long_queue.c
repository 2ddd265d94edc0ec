/*
 * A socket takes its queue's length from the network namespace that it is made in, and can be bound
 * to a path from any other. So a child makes one, with a setting of its own, and the host's stays.
 */
#include "long_queue.h"

#include <fcntl.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/mount.h>
#include <sys/socket.h>
#include <unistd.h>

#include "../base/descriptors.h"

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

static int make_socket(void)
{
	if (unshare(CLONE_NEWNET) != 0 && unshare(CLONE_NEWUSER | CLONE_NEWNET) != 0)
		return -1;
	int setting = open(SETTING, O_WRONLY | O_CLOEXEC);
	if (setting < 0 && mount_own_proc())
		setting = open(SETTING, O_WRONLY | O_CLOEXEC);
	return dprintf(setting, "%d", LONG_QUEUE) > 0 ? socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK, 0) : -1;
}

int long_queue_socket(void)
{
	int fd = hosts_length() < LONG_QUEUE ? open_in_child(make_socket) : -1;
	/* It is for the JVM. */
	fcntl(fd, F_SETFD, 0);
	return fd;
}
