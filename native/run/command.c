#include "command.h"

#include <alogfs/logger.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/descriptors.h"
#include "../base/exit_like.h"
#include "../base/fail.h"

static sigset_t callers_mask;

static void become(char *const command[], exec_function *exec, enum waiting waiting, int to_launcher)
{
	/* SIGKILL is the one signal that we cannot pass on. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	make_writers_wait(waiting, to_launcher);
	sigprocmask(SIG_SETMASK, &callers_mask, NULL);
	if (getenv(ALOGFS_DIR_VARIABLE))
		setenv(ALOGFS_DIR_VARIABLE, access("/dev/log_main", F_OK) == 0 ? ALOGFS_DEFAULT_DIR : "/dev/socket", 1);
	exec(command);
}

/* The terminal signals our whole process group, except that a hangup goes to the session's leader. */
static bool reached_only_us(const siginfo_t *signal, pid_t child)
{
	if (signal->si_code == SI_KERNEL)
		return signal->si_signo == SIGALRM ||
		       (getsid(0) == getpid() && (signal->si_signo == SIGHUP || signal->si_signo == SIGCONT));
	return signal->si_code <= SI_USER && signal->si_pid != child;
}

static bool is_job_control(int number)
{
	return number == SIGTSTP || number == SIGTTIN || number == SIGTTOU;
}

static bool is_pending(int number)
{
	sigset_t pending;
	return sigpending(&pending) == 0 && sigismember(&pending, number);
}

/* From here on a signal acts on us again, but those that were meant for the command must not. */
static void stop_relaying(const sigset_t *all)
{
	while (sigtimedwait(all, NULL, &(struct timespec){ 0 }) > 0) {}
	sigprocmask(SIG_SETMASK, &callers_mask, NULL);
}

/* The command and the server have each their own waitpid. */
static void reap_orphans(pid_t command, pid_t server)
{
	for (;;) {
		siginfo_t ended = { 0 };
		waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT);
		if (ended.si_pid == 0 || ended.si_pid == command || ended.si_pid == server)
			return;
		waitpid(ended.si_pid, NULL, 0);
	}
}

int run_command(char *const command[], exec_function *exec, enum waiting waiting, pid_t server)
{
	/* So that the server can tell the command's processes by their ancestors. */
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	sigset_t all;
	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, &callers_mask);
	/* The command still finds them closed. */
	fill_standard_streams(O_CLOEXEC);
	int ends[2];
	pid_t child = socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) == 0 ? fork() : -1;
	if (child < 0)
		fail("cannot start %s: %m", command[0]);
	if (child == 0)
		become(command, exec, waiting, ends[1]);
	close(ends[1]);
	serve_connect_listener(ends[0]);

	for (bool asked_to_stop = false;;) {
		siginfo_t signal;
		int status;
		if (sigwaitinfo(&all, &signal) < 0)
			continue;
		reap_orphans(child, server);
		if (signal.si_signo != SIGCHLD) {
			asked_to_stop = is_job_control(signal.si_signo) || (asked_to_stop && signal.si_signo != SIGCONT);
			if (reached_only_us(&signal, child))
				kill(child, signal.si_signo);
		} else if (waitpid(child, &status, WNOHANG | WUNTRACED) == child) {
			if (!WIFSTOPPED(status)) {
				stop_relaying(&all);
				return status;
			}
			/*
			 * The shell waits for us to stop too. Some programs answer Ctrl-Z with SIGSTOP; but
			 * whoever sends that to the command alone would not know to continue us.
			 */
			if (is_job_control(WSTOPSIG(status)) || asked_to_stop || is_pending(SIGTSTP))
				take_default_action(WSTOPSIG(status));
		}
	}
}
