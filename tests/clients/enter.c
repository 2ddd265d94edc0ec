/*
 * enter PID DIRECTORY PID_FILE COMMAND...: runs a command in the mount and pid namespaces of PID, and
 * ends with its status. Unlike nsenter it writes the command's pid, as that namespace knows it, to
 * PID_FILE, and it does not stop when the command does.
 */
#include "basics.h"

#include <sched.h>

static int open_namespace(const char *pid, const char *kind)
{
	char path[64];
	snprintf(path, sizeof path, "/proc/%s/ns/%s", pid, kind);
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	CHECK(fd >= 0);
	return fd;
}

/* The tests may have been started with some signals ignored, which every command would inherit. */
static void restore_default_signals(void)
{
	for (int number = 1; number < NSIG; number++)
		signal(number, SIG_DFL);
}

int main(int argc, char **argv)
{
	CHECK(argc > 4);
	int status, pid_file = open(argv[3], O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
	int pids = open_namespace(argv[1], "pid"), mounts = open_namespace(argv[1], "mnt");
	CHECK(pid_file >= 0 && setns(pids, CLONE_NEWPID) == 0 && setns(mounts, CLONE_NEWNS) == 0);
	CHECK(chdir(argv[2]) == 0 && setenv("PWD", argv[2], 1) == 0);
	restore_default_signals();
	pid_t command = fork();
	CHECK(command >= 0);
	if (command == 0) {
		CHECK(dprintf(pid_file, "%d\n", getpid()) > 0);
		execvp(argv[4], argv + 4);
		err(127, "%s", argv[4]);
	}
	CHECK(waitpid(command, &status, 0) == command);
	return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}
