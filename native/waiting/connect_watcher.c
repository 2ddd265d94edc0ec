#include "connect_watcher.h"

#include <err.h>
#include <poll.h>
#include <pthread.h>
#include <stdbool.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/descriptors.h"
#include "../base/fail.h"
#include "blocking_socket.h"

enum { LAUNCHER_TIMEOUT_MS = 1000, THREAD_STACK_BYTES = 256 << 10 };

static int listener = -1;
/* This process's end of the socket between the launcher and the watcher. */
static int channel;
static pid_t watcher;

/* Returns false once no process has the filter. */
static bool await_held_call(struct seccomp_notif *held)
{
	for (;;) {
		struct pollfd source = { listener, POLLIN, 0 };
		if (poll(&source, 1, -1) > 0 && !(source.revents & POLLIN))
			return false;
		*held = (struct seccomp_notif){ 0 };
		/* It fails if a signal has taken the caller away meanwhile. */
		if (source.revents && ioctl(listener, SECCOMP_IOCTL_NOTIF_RECV, held) == 0)
			return true;
	}
}

/* The caller itself connects, in its own root and with its own rights. */
static void serve(void (*look_at)(const struct seccomp_notif *))
{
	for (struct seccomp_notif held; await_held_call(&held);) {
		look_at(&held);
		ioctl(listener, SECCOMP_IOCTL_NOTIF_SEND,
		      &(struct seccomp_notif_resp){ .id = held.id, .flags = SECCOMP_USER_NOTIF_FLAG_CONTINUE });
	}
}

static void look_as_watcher(const struct seccomp_notif *held)
{
	if (make_logdw_socket_blocking(listener, held) || send(channel, held, sizeof *held, MSG_DONTWAIT) < 0)
		return;
	/* A launcher that was stopped answers late, so an answer names its call. */
	for (__u64 done = ~held->id; done != held->id;)
		if (poll(&(struct pollfd){ channel, POLLIN, 0 }, 1, LAUNCHER_TIMEOUT_MS) <= 0 ||
		    recv(channel, &done, sizeof done, 0) <= 0)
			return;
}

static void look_as_launcher(const struct seccomp_notif *held)
{
	static bool warned;
	if (make_logdw_socket_blocking(listener, held) || warned)
		return;
	warned = true;
	warnx("if process %u logs, it cannot be made to wait, and may drop entries in a burst: alogfs may not trace it. "
	      "That takes CAP_SYS_PTRACE (Docker: --cap-add SYS_PTRACE); --no-wait silences this.", held->pid);
}

static void *help_watcher(void *unused)
{
	for (struct seccomp_notif held; recv(channel, &held, sizeof held, 0) == sizeof held;) {
		look_as_launcher(&held);
		send(channel, &held.id, sizeof held.id, MSG_DONTWAIT);
	}
	/* The watcher has ended. If it was killed, its work falls to us. */
	serve(look_as_launcher);
	return unused;
}

static _Noreturn void become_watcher(void)
{
	setsid();
	prctl(PR_SET_NAME, "alogfs-wait");
	/* Our caller may be waiting for the end of a pipe, or to unmount our directory. */
	close_descriptors_except(0, (int[]){ listener, channel }, 2);
	if (chdir("/") == 0)
		serve(look_as_watcher);
	_exit(0);
}

void start_connect_watcher(int new_listener)
{
	int ends[2];
	listener = new_listener;
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
		fail("cannot make a socket: %m. Raise 'ulimit -n'.");
	watcher = fork();
	if (watcher < 0)
		fail("cannot start a process: %m. Raise the limits that 'ulimit -a' shows, or add --no-wait.");
	channel = ends[watcher == 0];
	if (watcher == 0)
		become_watcher();
	close(ends[1]);

	pthread_t thread;
	pthread_attr_t attributes;
	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES);
	/* Linux allows no thread after unshare(CLONE_NEWPID). The watcher then does what it can alone. */
	if (pthread_create(&thread, &attributes, help_watcher, NULL) != 0)
		close(channel);
}

/* Where nothing reaps orphans, as in many containers, each run would otherwise leave a zombie. */
void leave_connect_watcher(void)
{
	struct pollfd source = { listener, 0, 0 };
	if (watcher > 0 && poll(&source, 1, 0) > 0 && (source.revents & POLLHUP))
		waitpid(watcher, NULL, WUNTRACED);
}
