#include "warm_up.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/fail.h"
#include "archive_steps.h"
#include "cache.h"
#include "class_archive.h"
#include "places.h"

/* Long enough for an emulated CPU, where giving up would only repeat the wait at a later start. */
enum { TIMEOUT_SECONDS = 180 };

/* The caller's streams and settings are meant for the command. Returns false if they cannot be left behind. */
static bool part_from_caller(const char *java_home)
{
	int nowhere = open("/dev/null", O_RDWR);
	for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
		if (dup2(nowhere, stream) < 0)
			return false;
	sigset_t none;
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	signal(SIGCHLD, SIG_DFL);
	signal(SIGALRM, SIG_DFL);
	signal(SIGXFSZ, SIG_IGN);
	setsid();
	umask(022);
	unsetenv("ALOGFS_DIR");
	unsetenv("ALOGFS_JAVA_OPTS");
	return setenv("JAVA_HOME", java_home, 1) == 0;
}

/* Java trusts an archive, so one that a power cut has left half written would crash it. */
static bool publish(const char *archive)
{
	return fsync(open(NEW_ARCHIVE, O_RDONLY)) == 0 && rename(NEW_ARCHIVE, text("../%s", archive)) == 0;
}

/* Runs in the work directory. After a failure that stays, empty, and keeps each start from trying again. */
static void make_archive(enum cache cache, const char *command, const char *java_home, const char *archive)
{
	/* A package carries the list for the Java that built it, which saves half of the work. */
	char *list_name = text("%s-java%d.classlist", command, major_version(java_home));
	int known_list = open_cached(TREES_CACHE, list_name);
	prune_cache("..", command);
	list_classes(command, known_list);
	bool is_made = dump_classes(command) && publish(archive);
	if (is_made && known_list < 0 && cache == TREES_CACHE)
		rename(CLASS_LIST, text("../%s", list_name));
	empty_directory(AT_FDCWD, ".");
	if (is_made)
		rmdir(text("../%s.new", archive));
}

static void make_archive_in_child(enum cache cache, int work, const char *command, const char *java_home, const char *archive)
{
	pid_t child = fork_mortal();
	if (child == 0) {
		if (fchdir(work) == 0 && part_from_caller(java_home)) {
			alarm(TIMEOUT_SECONDS);
			/* In a container, nobody else may reap what the steps leave behind. */
			prctl(PR_SET_CHILD_SUBREAPER, 1);
			make_archive(cache, command, java_home, archive);
			while (wait(NULL) > 0) {}
		}
		_exit(EXIT_SUCCESS);
	}
	if (child > 0)
		waitpid(child, NULL, 0);
}

static bool is_wanted(void)
{
	const char *refusal = getenv("ALOGFS_NO_WARM_UP");
	/* It is for the command to say that /proc is missing, with its own status. */
	return !(refusal && *refusal) && !getenv(STEP_VARIABLE) && access("/proc/self/exe", F_OK) == 0;
}

void warm_up_if_needed(const char *command)
{
	char *java = is_wanted() ? find_java() : NULL;
	char *java_home = java ? root_of(java) : NULL;
	char *archive = java ? archive_name(command, java_home) : NULL;
	if (!archive)
		return;
	int existing = open_archive(archive);
	if (existing >= 0) {
		close(existing);
		return;
	}
	for (enum cache cache = 0; cache < CACHE_COUNT; cache++) {
		int work = claim_work_directory(cache, archive);
		if (work < 0 && errno != EEXIST)
			continue;
		if (work >= 0) {
			make_archive_in_child(cache, work, command, java_home, archive);
			close(work);
		}
		return;
	}
}
