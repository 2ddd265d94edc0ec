#include "start_server.h"

#include <err.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/descriptors.h"
#include "../base/fail.h"
#include "../base/options.h"
#include "../java/jvm.h"
#include "../java/server_jvm.h"
#include "memory_advice.h"
#include "reaper.h"
#include "supervisor.h"

/* The server relies on these, whatever its caller ignores or blocks. */
static void restore_signals(void)
{
	sigset_t none;
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGTERM, SIG_DFL);
	signal(SIGUSR1, SIG_DFL);
}

/* A long-lived server must not hold its caller's locks and pipes, except that of --prop-file <(COMMAND). */
static void close_callers_descriptors(char *const arguments[], int ready_fd)
{
	enum { MOST_KEPT = 64 };
	int kept[MOST_KEPT] = { ready_fd };
	size_t count = 1;
	for (char *const *word = arguments + 1; *word && strcmp(*word, "--") != 0 && count < MOST_KEPT; word++) {
		const char *file = strcmp(word[-1], "--prop-file") == 0 ? *word : "";
		if (strncmp(*word, "--prop-file=", strlen("--prop-file=")) == 0)
			file = strchr(*word, '=') + 1;
		count += sscanf(file, "/dev/fd/%d", &kept[count]) == 1 || sscanf(file, "/proc/self/fd/%d", &kept[count]) == 1;
	}
	close_descriptors_except(STDERR_FILENO + 1, kept, count);
}

static _Noreturn void become_server(char *const arguments[], int ready[2], void (*prepare)(void))
{
	int ready_fd = fcntl(ready[1], F_DUPFD, STDERR_FILENO + 1);
	close(ready[0]);
	close(ready[1]);
	setsid();
	close_callers_descriptors(arguments, ready_fd);
	restore_signals();
	fill_standard_streams(0);
	if (prepare)
		prepare();
	serve(arguments, ready_fd);
}

/* Memory that another process can inherit is a file, and so counts against ulimit -f. */
static bool allows_shared_memory(void)
{
	struct rlimit limit;
	if (getrlimit(RLIMIT_FSIZE, &limit) != 0)
		return true;
	limit.rlim_cur = limit.rlim_max;
	return setrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur >= 64 << 20;
}

/* libfuse cannot take a connection over, and an attached command has no server of its own. */
static bool can_be_supervised(char *const arguments[])
{
	const char *engine = option(arguments, "--engine");
	bool has_nodes = strcmp(arguments[0], "logd") != 0 && !option(arguments, "--logd-only");
	return !option(arguments, "--attach") && !(has_nodes && engine && strcmp(engine, "direct") != 0);
}

void serve(char *const arguments[], int ready_fd)
{
	allow_all_descriptors();
	fill_standard_streams(0);
	if (allows_shared_memory() && can_be_supervised(arguments))
		become_supervisor(arguments, ready_fd);
	if (ready_fd < 0 && getpid() == 1)
		leave_reaper_behind();
	make_logdw_socket_for_jvm(arguments);
	exec_server(arguments, ready_fd, getppid());
}

struct server start_server(char *const arguments[], void (*prepare_child)(void))
{
	int ready[2], status = 0;
	signal(SIGCHLD, SIG_DFL);
	if (pipe2(ready, O_CLOEXEC) != 0)
		fail("cannot make a pipe: %m");
	struct server server = { .pid = fork() };
	if (server.pid < 0)
		fail("cannot start the server: %m");
	if (server.pid == 0)
		become_server(arguments, ready, prepare_child);

	close(ready[1]);
	ssize_t got = read(ready[0], &server.command_words, sizeof server.command_words);
	close(ready[0]);
	if (got == sizeof server.command_words)
		return server;
	if (waitpid(server.pid, &status, 0) < 0 || !WIFEXITED(status))
		fail("the server died of signal %d before it was ready.%s", WTERMSIG(status), memory_advice(status));
	/* The server has said why. 'alogfs run' has one status for all of its own failures. */
	exit(WEXITSTATUS(status) != 0 && failure_status != EXIT_FAILURE ? failure_status : WEXITSTATUS(status));
}

void stop_server(struct server server)
{
	int status;
	pid_t ended;
	kill(server.pid, SIGTERM);
	/* As the first process of a pid namespace, it cannot end until we have reaped our other children there. */
	do {
		/* Nor can it while it is stopped. */
		kill(server.pid, SIGCONT);
		ended = waitpid(-1, &status, WUNTRACED);
	} while (ended > 0 && (ended != server.pid || WIFSTOPPED(status)));
	if (ended == server.pid && WIFSIGNALED(status))
		warnx("the server was killed by signal %d, so later entries were lost.%s", WTERMSIG(status), memory_advice(status));
}
