#include "other_servers.h"

#include <alogfs/logger.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <mntent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "directory.h"

static char *first, *all;

/* Any user can choose such a path, and it is printed for a shell. */
static void add_if_printable(const char *dir)
{
	char *longer;
	for (const char *c = dir; *c; c++)
		if (*c < ' ' || *c > '~' || *c == '\\' || *c == '\'')
			return;
	if (*dir != '/' || asprintf(&longer, "%s%s%s", all ? all : "", all ? " and " : "", dir) < 0)
		return;
	free(all);
	all = longer;
	first = first ? first : strdup(dir);
}

static bool has_file(const char *dir, const char *name)
{
	int fd = open_in(dir, name, O_PATH);
	return fd >= 0 && close(fd) == 0;
}

static void find_mounts(void)
{
	FILE *table = setmntent("/proc/self/mounts", "re");
	if (!table)
		return;
	for (struct mntent *mount; (mount = getmntent(table));)
		if (strcmp(mount->mnt_type, "fuse.alogfs") == 0)
			add_if_printable(mount->mnt_dir);
	endmntent(table);
}

static void find_socket_directories(void)
{
	char line[PATH_MAX], path[sizeof line];
	FILE *table = fopen("/proc/self/net/unix", "re");
	if (!table)
		return;
	/* Those flags are a listening socket's. */
	while (fgets(line, sizeof line, table))
		if (sscanf(line, "%*s %*s %*s 00010000 %*s %*s %*s %[^\n]", path) == 1 &&
		    strcmp(basename(path), READ_SOCKET_NAME) == 0 && has_file(dirname(path), NOTICE_NAME))
			add_if_printable(path);
	fclose(table);
}

const char *advice_on_other_servers(const char *dir)
{
	char *advice;
	if (strcmp(dir, ALOGFS_DEFAULT_DIR) != 0 || has_file(dir, "main"))
		return NULL;
	find_mounts();
	if (!first)
		find_socket_directories();
	if (!first || asprintf(&advice, "There is a server at %s. To use it: export " ALOGFS_DIR_VARIABLE "='%s'", all, first) < 0)
		return NULL;
	return advice;
}
