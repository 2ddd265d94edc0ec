#include "memory_advice.h"

#include <err.h>
#include <limits.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "../base/exit_like.h"
#include "../base/fail.h"

/* With -XX:+ExitOnOutOfMemoryError. */
enum { EXIT_JAVA_OUT_OF_MEMORY = 3 };

/* The first version of cgroups gives a number near 2^63 for no limit. */
static const uintmax_t NO_LIMIT = UINTMAX_C(1) << 60;

/* The limits of the groups above ours hold too, and a container sees its own group at the top. */
static uintmax_t lowest_limit(const char *hierarchy, char *group, const char *setting)
{
	uintmax_t lowest = NO_LIMIT, limit;
	for (char *slash = strchr(group, '\0'); slash; slash = strrchr(group, '/')) {
		*slash = '\0';
		FILE *file = fopen(text("%s%s/%s", hierarchy, group, setting), "re");
		if (!file)
			continue;
		if (fscanf(file, "%ju", &limit) == 1)
			lowest = MIN(lowest, limit);
		fclose(file);
	}
	return lowest;
}

static uintmax_t cgroup_limit(void)
{
	uintmax_t limit = NO_LIMIT;
	char line[PATH_MAX], group[sizeof line];
	FILE *groups = fopen("/proc/self/cgroup", "re");
	if (!groups)
		return limit;
	while (limit == NO_LIMIT && fgets(line, sizeof line, groups)) {
		if (sscanf(line, "%*d:memory:%[^\n]", group) == 1)
			limit = lowest_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes");
		else if (sscanf(line, "0::%[^\n]", group) == 1)
			limit = lowest_limit("/sys/fs/cgroup", group, "memory.max");
	}
	fclose(groups);
	return limit;
}

static const char *address_space_advice(void)
{
	struct rlimit limit;
	if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
		return "";
	return text(" Java crashes when it is short of memory, and 'ulimit -v' allows %ju MiB: raise that.",
		    (uintmax_t)limit.rlim_cur >> 20);
}

const char *memory_advice(int status)
{
	if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_JAVA_OUT_OF_MEMORY)
		return " Java ran out of memory: give it more, as with ALOGFS_JAVA_OPTS=-Xmx256m.";
	int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
	if (signal_number == SIGSEGV || signal_number == SIGABRT)
		return address_space_advice();
	if (signal_number != SIGKILL)
		return "";
	uintmax_t limit = cgroup_limit();
	if (limit == NO_LIMIT)
		return " It was killed, as Linux does when it is out of memory: free some, or lower --size.";
	return text(" It was killed, as Linux does when it is out of memory. The memory limit here is %ju MiB, for Java and "
		    "all the logs: raise that, or lower --size.", limit >> 20);
}

void exit_like_jvm(int status)
{
	const char *advice = memory_advice(status);
	if (*advice)
		warnx("the server's Java died.%s", advice);
	exit_like(status);
}
