#include "server.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fail.h"
#include "jvm.h"

/* A long-lived server must not hold its caller's locks and pipes. */
static void close_inherited_descriptors(int kept)
{
	DIR *descriptors = opendir("/proc/self/fd");
	if (!descriptors)
		fail("cannot list /proc/self/fd: %m. Is /proc mounted?");
	for (struct dirent *entry; (entry = readdir(descriptors));) {
		int fd = atoi(entry->d_name);
		if (fd > STDERR_FILENO)
			fcntl(fd, F_SETFD, fd == kept ? 0 : FD_CLOEXEC);
	}
	closedir(descriptors);
}

/* With a standard stream closed, the next file opened would be taken for it. */
static void fill_standard_streams(void)
{
	int fd;
	while ((fd = open("/dev/null", O_RDWR)) >= 0 && fd <= STDERR_FILENO) {}
	close(fd);
}

struct server start_server(char *const arguments[], void (*prepare_child)(void))
{
	int ready[2], status;
	fill_standard_streams();
	signal(SIGCHLD, SIG_DFL);
	if (pipe2(ready, O_CLOEXEC) != 0)
		fail("cannot make a pipe: %m");
	struct server server = { .pid = fork() };
	if (server.pid < 0)
		fail("cannot start the server: %m");
	if (server.pid == 0) {
		setsid();
		close_inherited_descriptors(ready[1]);
		prepare_child();
		exec_jvm("alogfs", (char *[]){ text("-Dalogfs.readyFd=%d", ready[1]), NULL }, arguments);
	}

	close(ready[1]);
	ssize_t got = read(ready[0], &server.command_words, sizeof server.command_words);
	close(ready[0]);
	if (got == sizeof server.command_words)
		return server;
	if (waitpid(server.pid, &status, 0) < 0 || !WIFEXITED(status))
		fail("the server was killed before it was ready. Is the machine out of memory?");
	exit(WEXITSTATUS(status));
}
