#include "relay.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/fail.h"

static pid_t relay;

/* What a closed or full standard error does not take is dropped: the command must still be able to log. */
static void write_all(const char *bytes, size_t length)
{
	while (length > 0) {
		ssize_t written = write(STDERR_FILENO, bytes, length);
		if (written > 0) {
			bytes += written;
			length -= (size_t)written;
		} else if (errno == EAGAIN) {
			poll(&(struct pollfd){ STDERR_FILENO, POLLOUT, 0 }, 1, -1);
		} else {
			return;
		}
	}
}

static _Noreturn void pass_on(int socket)
{
	struct {
		uint64_t before;
		char text[PIPE_BUF];
	} message;
	uint64_t done = 0;
	for (ssize_t got; (got = recv(socket, &message, sizeof message, 0)) >= (ssize_t)sizeof message.before;) {
		uint64_t end = message.before + (size_t)got - sizeof message.before;
		if (done < message.before)
			done = message.before;
		if (done < end) {
			write_all(message.text + (done - message.before), end - done);
			done = end;
		}
		send(socket, &done, sizeof done, 0);
	}
	_exit(0);
}

int start_relay(int ready_fd)
{
	int ends[2];
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0 || (relay = fork()) < 0)
		fail("cannot start the printing of --logcat: %m. " NO_PROCESS_REMEDY);
	if (relay > 0) {
		close(ends[0]);
		return ends[1];
	}
	/* It ends with the supervisor, and no signal that is meant for that may end it sooner. */
	sigset_t all;
	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, NULL);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	close(ends[1]);
	close(ready_fd);
	close(STDIN_FILENO);
	close(STDOUT_FILENO);
	pass_on(ends[0]);
}

void continue_relay(void)
{
	if (relay > 0)
		kill(relay, SIGCONT);
}

void forget_if_relay(pid_t reaped)
{
	if (reaped == relay)
		relay = 0;
}

void stop_relay(void)
{
	if (relay > 0 && kill(relay, SIGKILL) == 0)
		waitpid(relay, NULL, 0);
}
