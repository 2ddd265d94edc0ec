#include "waiting.h"

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "../base/descriptors.h"
#include "../base/fail.h"
#include "blocking_socket.h"
#include "connect_filter.h"
#include "connect_watcher.h"

/* Connects as liblog does. A process can have one listener, so inside another run we rely on that one's. */
static bool writers_wait_already(void)
{
	struct sockaddr_un address = { AF_UNIX, LOGDW_PATH };
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	/* Whether we may write there does not matter. */
	(void)connect(fd, (struct sockaddr *)&address, sizeof address);
	bool waits = !(fcntl(fd, F_GETFL) & O_NONBLOCK);
	close(fd);
	return waits;
}

static const char *obstacle(int error)
{
	switch (error) {
	case EACCES:
		return "that would disable setuid programs for the command. Add --wait to accept that, or --no-wait to "
		       "silence this.";
	case EBUSY:
		return "another program, such as a container engine, already intercepts this process's system calls. Run "
		       "outside it, or add --no-wait to silence this.";
	default:
		return text("seccomp is not available (%s). Allow that system call, or add --no-wait to silence this.",
			    strerror(error));
	}
}

/* Returns NULL, or why it cannot. */
static const char *hand_over_listener(enum waiting waiting, int to_launcher)
{
	if (!kernel_can_hold_connect())
		return "that takes Linux 5.9 or later. Upgrade, or add --no-wait to silence this.";
	int listener = install_connect_filter();
	if (listener < 0 && errno == EACCES && (waiting == WAIT_ALWAYS || geteuid() == 0) &&
	    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0)
		listener = install_connect_filter();
	if (listener < 0)
		return obstacle(errno);
	if (send_descriptor(to_launcher, listener) != 0)
		fail("cannot make the command's writers wait: %m. Add --no-wait.");
	close(listener);
	return NULL;
}

void make_writers_wait(enum waiting waiting, int to_launcher)
{
	bool wanted = waiting != WAIT_NEVER && access(LOGDW_PATH, F_OK) == 0;
	/* In a /dev that is not private, a killed run may have left it. */
	unlink("/dev/" NO_WAIT_MARK);
	const char *reason = wanted && !writers_wait_already() ? hand_over_listener(waiting, to_launcher) : NULL;
	if (reason)
		warnx("Android's writers will drop entries in a burst, and cannot be made to wait: %s", reason);
	if (reason || waiting == WAIT_NEVER)
		mknod("/dev/" NO_WAIT_MARK, S_IFREG | 0444, 0);
	close(to_launcher);
}

void serve_connect_listener(int from_command)
{
	char byte;
	int listener;
	if (receive_with_descriptor(from_command, &byte, 1, MSG_CMSG_CLOEXEC, &listener) > 0) {
		if (listener < 0)
			fail("cannot make the command's writers wait. Raise 'ulimit -n', or add --no-wait.");
		start_connect_watcher(listener);
	}
	close(from_command);
}
