#include "root.h"

#include <dirent.h>
#include <sched.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/binds.h"
#include "../base/fail.h"

char *check_root(const char *given)
{
	if (!*given)
		fail("--root has no directory. Is a variable unset?");
	char *root = realpath(given, NULL);
	if (!root || access(text("%s/.", root), X_OK) != 0)
		fail("cannot use %s as the root: %m. Give --root a directory that you may enter.", given);
	return root;
}

static void must(int result, const char *path)
{
	if (result < 0)
		fail("cannot set up %s for --root: %m. That takes the right to mount and to chroot: run as root, "
		     "with CAP_SYS_ADMIN and CAP_SYS_CHROOT.", path);
}

/* A link does not count: the kernel would follow it in the host's tree. */
static bool has_directory(const char *root, const char *name)
{
	struct stat status;
	return lstat(text("%s/%s", root, name), &status) == 0 && S_ISDIR(status.st_mode);
}

static bool is_passed_over(const char *name)
{
	return strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || strcmp(name, "dev") == 0 ||
	       strcmp(name, "proc") == 0;
}

/* Covers the root with a top directory that has its names, and places for dev and proc. */
static void replace_top(const char *root)
{
	DIR *names = opendir(root);
	if (!names)
		fail("cannot list %s: %m. Make it readable, or make the directories dev and proc in it.", root);
	char *beneath = start_cover(root, "alogfs-root");
	must(beneath ? 0 : -1, root);
	for (struct dirent *entry; (entry = readdir(names));) {
		char *target = text("%s/%s", root, entry->d_name);
		if (!is_passed_over(entry->d_name))
			must(bind_or_copy_link(text("%s/%s", beneath, entry->d_name), target), target);
	}
	closedir(names);
	must(mkdir(text("%s/dev", root), 0755), root);
	must(mkdir(text("%s/proc", root), 0755), root);
	must(finish_cover(root), root);
	/* A file made here would vanish with the command. */
	must(mount(NULL, root, NULL, MS_REMOUNT | MS_BIND | MS_RDONLY | MS_NOSUID, NULL), root);
}

static void bring_along(const char *root, const char *directory)
{
	char *target = text("%s%s", root, directory);
	must(mount(directory, target, NULL, MS_BIND | MS_REC, NULL), target);
}

void enter_root(const char *root)
{
	/* The server's own files may be in the root, so it must not see these mounts. */
	must(unshare(CLONE_NEWNS), root);
	if (!has_directory(root, "dev") || !has_directory(root, "proc"))
		replace_top(root);
	bring_along(root, "/dev");
	bring_along(root, "/proc");
	must(chroot(root), root);
	must(chdir("/"), root);
	setenv("PWD", "/", 1);
}
