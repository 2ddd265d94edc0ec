#include "binds.h"

#include <fcntl.h>
#include <limits.h>
#include <stddef.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "fail.h"

char *start_cover(const char *directory, const char *name)
{
	int beneath = open(directory, O_PATH | O_DIRECTORY | O_CLOEXEC);
	if (beneath < 0 || mount(name, directory, "tmpfs", MS_NOSUID, "mode=755") != 0 ||
	    mount(NULL, directory, NULL, MS_UNBINDABLE, NULL) != 0)
		return NULL;
	return text("/proc/self/fd/%d", beneath);
}

int finish_cover(const char *directory)
{
	return mount(NULL, directory, NULL, MS_PRIVATE, NULL);
}

/*
 * A listing gives the type of what is under the bind, and find believes it. Without root the only
 * device that can be made is character device 0:0, from Linux 5.8 on.
 */
static int make_stand_in(const char *path, mode_t type)
{
	if (S_ISDIR(type))
		return mkdir(path, 0755);
	return mknod(path, type, 0) == 0 ? 0 : mknod(path, S_IFREG, 0);
}

int bind_or_copy_link(const char *source, const char *target)
{
	char link[PATH_MAX] = "";
	struct stat status;
	/* A device that has just been unplugged, or a dead mount. */
	if (lstat(source, &status) != 0)
		return 0;
	if (S_ISLNK(status.st_mode))
		return readlink(source, link, sizeof link - 1) < 0 ? -1 : symlink(link, target);
	if (make_stand_in(target, status.st_mode & S_IFMT) != 0)
		return -1;
	return mount(source, target, NULL, MS_BIND | MS_REC, NULL);
}

/* A user namespace may not drop a restriction that the host has set, so those are asked for again. */
static int restrict_mount(const char *mount_point, unsigned long flags)
{
	struct statvfs present;
	if (statvfs(mount_point, &present) != 0)
		return -1;
	flags |= (present.f_flag & ST_NODEV ? MS_NODEV : 0) | (present.f_flag & ST_NOEXEC ? MS_NOEXEC : 0);
	return mount(NULL, mount_point, NULL, MS_REMOUNT | MS_BIND | MS_NOSUID | flags, NULL);
}

int make_read_only(const char *mount_point)
{
	return restrict_mount(mount_point, MS_RDONLY);
}

int bind_read_only(const char *source, const char *target)
{
	if (mount(source, target, NULL, MS_BIND, NULL) != 0)
		return -1;
	if (restrict_mount(target, MS_RDONLY | MS_NODEV) != 0)
		fail("cannot make %s read-only: %m. That takes the right to remount.", source);
	return 0;
}
