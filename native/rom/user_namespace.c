#include "user_namespace.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/namespace_remedy.h"

/*
 * Maps each id that we have to itself. The very last is left out, since programs tell a user namespace from the
 * host by its map.
 */
static char *identity_map(const char *name)
{
	char *map = "";
	FILE *ours = fopen(text("/proc/self/%s", name), "re");
	for (unsigned first, count; ours && fscanf(ours, "%u %*u %u", &first, &count) == 2;)
		map = text("%s%u %u %u\n", map, first, first, MIN(count, UINT32_MAX - 1));
	if (ours)
		fclose(ours);
	return map;
}

bool root_is_only_user(void)
{
	return strcmp(identity_map("uid_map"), "0 0 1\n") == 0;
}

static bool map_ids(const char *process)
{
	const char *uids = text("%s/uid_map", process), *gids = text("%s/gid_map", process);
	if (geteuid() == 0 && getegid() == 0 && write_file(gids, identity_map("gid_map")) == 0)
		return write_file(uids, identity_map("uid_map")) == 0 || write_file(uids, "0 0 1") == 0;
	return write_file(text("%s/setgroups", process), "deny") == 0 && write_file(gids, text("0 %u 1", getegid())) == 0 &&
	       write_file(uids, text("0 %u 1", geteuid())) == 0;
}

/* Only a process that has stayed outside may map more than one id, so a child does it once we have moved. */
void enter_user_namespace(int other_namespaces)
{
	const char *process = text("/proc/%s", link_target("/proc/self") ?: "self");
	int moved[2], status;
	signal(SIGCHLD, SIG_DFL);
	pid_t mapper = pipe(moved) == 0 ? fork() : -1;
	if (mapper < 0)
		fail("cannot start a process: %m. " NO_PROCESS_REMEDY);
	if (mapper == 0) {
		close(moved[1]);
		_exit(read(moved[0], &(char){ 0 }, 1) == 1 && map_ids(process) ? 0 : errno);
	}
	int error = unshare(CLONE_NEWUSER | other_namespaces) == 0 && write(moved[1], "", 1) == 1 ? 0 : errno;
	close(moved[0]);
	close(moved[1]);
	if (waitpid(mapper, &status, 0) == mapper && !error)
		error = WEXITSTATUS(status);
	if (error)
		fail("--rom needs user namespaces, even for root, and cannot make one: %s. " NAMESPACE_REMEDY,
		     error == ENOSPC ? "the limit on their number is reached" : strerror(error));
}
