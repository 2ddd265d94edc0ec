#include "supervisor.h"

#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>

#include "../base/descriptors.h"
#include "../base/exit_like.h"
#include "../base/fail.h"
#include "../base/options.h"
#include "../java/jvm.h"
#include "../java/server_jvm.h"
#include "held_code.h"
#include "held_resources.h"
#include "memory_advice.h"
#include "relay.h"
#include "signals.h"

enum {
	/* A caller that waits in a FUSE request cannot even be killed, so we give up in the end, which frees it. */
	MOST_FAILED_STARTS = 10,
	HUNG_START_WEIGHT = MOST_FAILED_STARTS / 2,
	PAUSE_AFTER_FAILURE_US = 100000,
	/* A start has hung once it has taken this long, and this many times as long as the first. */
	LEAST_START_TIMEOUT_MS = 10000,
	START_TIMEOUT_FACTOR = 10,
};

static struct {
	pid_t pid;
	long started_ms;
	bool ready, hung, runs_held_code;
} jvm;

static int channel, jvms_channel, relay = -1, restarts, failed_starts, last_death;
static long start_timeout_ms;
static bool replaceable, asked_to_end, ending, has_lost_stderr;
static pid_t launcher;
/* Where relative paths start from. We do not stay there, which would keep it busy. */
static const char *first_directory;

static long now_ms(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static _Noreturn void give_up(const char *reason)
{
	release_resources();
	char *message = text("%s, so the device has ended. Start it anew.%s", reason, jvm.hung ? "" : memory_advice(last_death));
	/* Nothing is left of a daemon for 'alogfs status' to ask, so this is the only record of why it ended. */
	if (has_lost_stderr)
		syslog(LOG_DAEMON | LOG_ERR, "%s", message);
	fail("%s", message);
}

/* Returns false if there is no process to be had. */
static bool start_jvm(char *const arguments[], int ready_fd)
{
	pid_t supervisor = getpid();
	/* While it can, a JVM runs the tree's code, whose classes come faster from the archive. */
	jvm = (typeof(jvm)){ .started_ms = now_ms(), .runs_held_code = restarts > 0 && !tree_is_unchanged() };
	if (jvm.runs_held_code && !holds_code())
		give_up("the server's Java died after alogfs was replaced, and we were too short of open files or memory to keep "
			"its code");
	jvm.pid = fork();
	if (jvm.pid != 0)
		return jvm.pid > 0;
	/* Killing us kills the server, as it would if we were the JVM. */
	if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != supervisor)
		_exit(EXIT_FAILURE);
	unblock_signals();
	fcntl(jvms_channel, F_SETFD, 0);
	fcntl(relay, F_SETFD, 0);
	set_java_property("alogfs.supervisorFd=%d", jvms_channel);
	set_java_property("alogfs.relayFd=%d", relay);
	set_java_property("alogfs.kept=%s", kept_descriptors());
	set_java_property("alogfs.restarts=%d", restarts);
	set_java_property("alogfs.lastDeath=%d", last_death);
	set_java_property("alogfs.checksCode=true");
	add_java_option("-XX:+ExitOnOutOfMemoryError");
	if (jvm.runs_held_code)
		use_held_code();
	if (restarts == 0)
		make_logdw_socket_for_jvm(arguments);
	else if (first_directory)
		set_java_property("user.dir=%s", first_directory);
	exec_server(arguments, ready_fd, launcher);
}

static void detach(int last_stream)
{
	int nowhere = open("/dev/null", O_RDWR);
	for (int stream = 0; stream <= last_stream; stream++)
		dup2(nowhere, stream);
	close(nowhere);
	has_lost_stderr = last_stream >= STDERR_FILENO;
	if (chdir("/") != 0)
		warn("cannot change to /");
}

static void become_ready(bool can_be_replaced)
{
	if (restarts == 0)
		start_timeout_ms = START_TIMEOUT_FACTOR * (now_ms() - jvm.started_ms);
	jvm.ready = true;
	replaceable = can_be_replaced;
	failed_starts = 0;
	if (asked_to_end)
		kill(jvm.pid, SIGTERM);
}

/* The tree may have been replaced while the JVM was opening its jars. */
static void check_code(int go_ahead)
{
	bool is_our_code = jvm.runs_held_code || tree_is_unchanged();
	if (is_our_code)
		eventfd_write(go_ahead, 1);
	else
		kill(jvm.pid, SIGKILL);
	close(go_ahead);
	if (!is_our_code && restarts == 0) {
		/* Its mount is dead, and so can be removed, only once it has gone. */
		waitpid(jvm.pid, NULL, 0);
		release_resources();
		fail("alogfs was replaced while the server was starting. Start it again.");
	}
}

static const char *after(const char *message, const char *word)
{
	return strncmp(message, word, strlen(word)) == 0 ? message + strlen(word) : NULL;
}

static void obey(const char *message, int fd)
{
	if (after(message, "check")) {
		check_code(fd);
	} else if (after(message, "keep ")) {
		keep_descriptor(after(message, "keep "), fd);
	} else if (after(message, "remove ")) {
		note_created_file(after(message, "remove "));
	} else if (after(message, "unmount ")) {
		note_mount(after(message, "unmount "));
	} else if (after(message, "detach ")) {
		detach(atoi(after(message, "detach ")));
	} else if (after(message, "ending")) {
		jvm.ready = ending = true;
		replaceable = false;
		close_descriptors();
	} else {
		become_ready(after(message, "ready") != NULL);
	}
}

static void take_messages(void)
{
	for (;;) {
		char message[PATH_MAX + 16];
		int fd;
		ssize_t length = receive_with_descriptor(channel, message, sizeof message - 1, MSG_DONTWAIT, &fd);
		if (length <= 0)
			return;
		message[length] = '\0';
		obey(message, fd);
	}
}

static void take_signal(int signals)
{
	int number = next_signal(signals);
	if (number == 0)
		return;
	if (number != SIGQUIT && !asked_to_end)
		asked_to_end = write(channel, "", 1) == 1;
	/* A JVM that is taking over gets it when it is ready, since only then can it clean up. */
	if (jvm.ready || restarts == 0)
		kill(jvm.pid, number == SIGQUIT ? SIGQUIT : SIGTERM);
}

/* Returns whether the JVM was among them. As the first process of a pid namespace, we inherit every orphan. */
static bool reap_children(int *jvms_status)
{
	int status;
	bool jvm_has_ended = false;
	for (pid_t ended; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
		forget_if_relay(ended);
		if (ended == jvm.pid) {
			*jvms_status = status;
			jvm_has_ended = true;
		}
	}
	return jvm_has_ended;
}

/* Returns the wait status. While a JVM serves, nothing here has a timeout. */
static int await_death(int signals)
{
	int status = 0;
	while (!reap_children(&status)) {
		/* A stopped process would never end. One that stops later wakes us with SIGCHLD. */
		if (asked_to_end || ending) {
			kill(jvm.pid, SIGCONT);
			continue_relay();
		}
		struct pollfd sources[] = { { channel, POLLIN, 0 }, { signals, POLLIN, 0 } };
		long left = jvm.started_ms + MAX(start_timeout_ms, LEAST_START_TIMEOUT_MS) - now_ms();
		bool is_timed = restarts > 0 && !jvm.ready && !jvm.hung;
		if (poll(sources, 2, !is_timed ? -1 : left > 0 ? (int)left : 0) == 0)
			jvm.hung = kill(jvm.pid, SIGKILL) == 0;
		take_messages();
		if (sources[1].revents)
			take_signal(signals);
	}
	take_messages();
	return status;
}

/* A launcher that is still waiting reports the death itself. */
static _Noreturn void end_like_jvm(bool launcher_is_waiting)
{
	if (ending && WIFSIGNALED(last_death))
		release_resources();
	stop_relay();
	if (launcher_is_waiting)
		exit_like(last_death);
	exit_like_jvm(last_death);
}

void become_supervisor(char *const arguments[], int ready_fd)
{
	int ends[2];
	launcher = getppid();
	first_directory = getcwd(NULL, 0);
	if (option(arguments, "--logcat"))
		relay = start_relay(ready_fd);
	int signals = watch_signals();
	if (signals < 0 || socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0)
		fail("cannot start the server: %m. " NO_PROCESS_REMEDY);
	channel = ends[0];
	jvms_channel = ends[1];
	note_tree();
	if (!start_jvm(arguments, ready_fd))
		fail("cannot start the server: %m. " NO_PROCESS_REMEDY);
	hold_code();
	for (;;) {
		last_death = jvm.pid > 0 ? await_death(signals) : 0;
		if (!replaceable)
			end_like_jvm(ready_fd >= 0 && !jvm.ready);
		failed_starts += jvm.hung ? HUNG_START_WEIGHT : !jvm.ready;
		if (failed_starts >= MOST_FAILED_STARTS)
			give_up("the server's Java died, and no other would start");
		if (failed_starts > 0)
			usleep(PAUSE_AFTER_FAILURE_US);
		restarts++;
		start_jvm(arguments, ready_fd);
	}
}
