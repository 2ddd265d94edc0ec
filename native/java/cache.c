#include "cache.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "../base/fail.h"
#include "places.h"

/* More than one is kept, since a user may take turns with two Javas, or with a tree at two paths. */
enum { ARCHIVES_KEPT = 3, RETRY_AFTER_SECONDS = 600 };

static uid_t owner_of(enum cache cache)
{
	struct stat lib;
	return cache == TREES_CACHE && stat(lib_directory(), &lib) == 0 ? lib.st_uid : geteuid();
}

/* Opens a file or directory that only the cache's owner can change. */
static int open_trusted(enum cache cache, int parent, const char *name, int flags)
{
	/* In a user namespace, strangers' files show as nobody's, who may be us. O_NOATIME is refused for those. */
	int fd = openat(parent, name, flags | O_CLOEXEC | O_NOFOLLOW | (cache == USERS_CACHE ? O_NOATIME : 0));
	struct stat file;
	if (fd < 0 || (fstat(fd, &file) == 0 && file.st_uid == owner_of(cache) && !(file.st_mode & (S_IWGRP | S_IWOTH))))
		return fd;
	close(fd);
	return -1;
}

/* sudo may leave root with a user's HOME, in which root must not make anything. */
static void make_directory(const char *parent, const char *name, mode_t mode)
{
	struct stat status;
	int fd = open(parent, O_PATH | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0)
		return;
	if (fstat(fd, &status) == 0 && (status.st_uid == geteuid() || status.st_uid == 0))
		mkdirat(fd, name, mode);
	close(fd);
}

static const char *absolute_path_in(const char *variable)
{
	const char *path = getenv(variable);
	return path && *path == '/' ? path : NULL;
}

/* Where all of the user's programs have their caches, or NULL. */
static const char *cache_home(bool create)
{
	const char *chosen = absolute_path_in("XDG_CACHE_HOME"), *home = absolute_path_in("HOME");
	if (!chosen && !home)
		return NULL;
	char *path = chosen ? text("%s", chosen) : text("%s/.cache", home);
	if (create)
		make_directory(dirname(text("%s", path)), basename(text("%s", path)), 0700);
	return path;
}

static int open_cache(enum cache cache, bool create)
{
	const char *parent = cache == TREES_CACHE ? lib_directory() : cache_home(create);
	const char *name = cache == TREES_CACHE ? "cache" : "alogfs";
	if (!parent || (create && owner_of(cache) != geteuid()))
		return -1;
	if (create)
		make_directory(parent, name, cache == TREES_CACHE ? 0755 : 0700);
	return open_trusted(cache, AT_FDCWD, text("%s/%s", parent, name), O_DIRECTORY);
}

int open_cached(enum cache cache, const char *name)
{
	int directory = open_cache(cache, false);
	if (directory < 0)
		return -1;
	int file = open_trusted(cache, directory, name, O_RDONLY);
	close(directory);
	return file;
}

void empty_directory(int parent, const char *name)
{
	DIR *directory = fdopendir(openat(parent, name, O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
	if (!directory)
		return;
	for (struct dirent *entry; (entry = readdir(directory));)
		unlinkat(dirfd(directory), entry->d_name, 0);
	closedir(directory);
}

static void remove_if_given_up(int parent, const char *work)
{
	struct stat status;
	if (fstatat(parent, work, &status, 0) != 0 || labs(time(NULL) - status.st_mtime) < RETRY_AFTER_SECONDS)
		return;
	empty_directory(parent, work);
	unlinkat(parent, work, AT_REMOVEDIR);
}

int claim_work_directory(enum cache cache, const char *archive)
{
	int directory = open_cache(cache, true);
	if (directory < 0) {
		errno = EACCES;
		return -1;
	}
	char *name = text("%s.new", archive);
	remove_if_given_up(directory, name);
	int work = mkdirat(directory, name, 0700) == 0 ? openat(directory, name, O_DIRECTORY | O_CLOEXEC) : -1;
	close(directory);
	return work;
}

static int newer_first(const void *one, const void *other)
{
	struct stat first = { 0 }, second = { 0 };
	stat(*(char *const *)one, &first);
	stat(*(char *const *)other, &second);
	return (first.st_mtime < second.st_mtime) - (first.st_mtime > second.st_mtime);
}

void prune_cache(const char *directory, const char *command)
{
	glob_t found;
	if (glob(text("%s/*.jsa.new", directory), 0, NULL, &found) == 0)
		for (size_t i = 0; i < found.gl_pathc; i++)
			remove_if_given_up(AT_FDCWD, found.gl_pathv[i]);
	if (glob(text("%s/%s-*.jsa", directory, command), 0, NULL, &found) != 0)
		return;
	qsort(found.gl_pathv, found.gl_pathc, sizeof *found.gl_pathv, newer_first);
	for (size_t i = ARCHIVES_KEPT - 1; i < found.gl_pathc; i++)
		unlink(found.gl_pathv[i]);
}
