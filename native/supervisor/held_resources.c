#include "held_resources.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/statfs.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/fail.h"

static char *kept, *mount_point;

/* The newest first, so a directory comes after what is in it. */
static struct created_file {
	char *path;
	struct created_file *next;
} *created_files;

void keep_descriptor(const char *name, int fd)
{
	if (fd < 0)
		fail("cannot hold the server's descriptors. Raise 'ulimit -n'.");
	char *longer = text("%s%s=%d,", kept_descriptors(), name, fd);
	free(kept);
	kept = longer;
}

const char *kept_descriptors(void)
{
	return kept ? kept : ",";
}

void close_descriptors(void)
{
	for (const char *at = kept_descriptors(); (at = strchr(at, '='));)
		close(atoi(++at));
	free(kept);
	kept = NULL;
}

void note_created_file(const char *path)
{
	struct created_file *item = malloc(sizeof *item);
	if (!item)
		fail("out of memory");
	*item = (struct created_file){ text("%s", path), created_files };
	created_files = item;
}

void note_mount(const char *path)
{
	mount_point = text("%s", path);
}

static void remove_created_files(int (*remover)(const char *))
{
	for (struct created_file *item = created_files; item; item = item->next)
		remover(item->path);
}

/* Only a dead mount, since by now another may be in the place of ours. */
static void unmount_if_dead(void)
{
	struct statfs unused;
	if (!mount_point || statfs(mount_point, &unused) == 0 || errno != ENOTCONN ||
	    umount2(mount_point, MNT_DETACH | UMOUNT_NOFOLLOW) == 0)
		return;
	pid_t helper = fork();
	if (helper == 0) {
		execlp("fusermount3", "fusermount3", "-uz", "--", mount_point, (char *)NULL);
		_exit(EXIT_FAILURE);
	}
	if (helper > 0)
		waitpid(helper, NULL, 0);
}

void release_resources(void)
{
	/* While we hold the sockets, no other server has taken their names. */
	remove_created_files(unlink);
	close_descriptors();
	unmount_if_dead();
	remove_created_files(rmdir);
}
