#include "process_dev.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/mount.h>
#include <linux/nsfs.h>
#include <sched.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../base/descriptors.h"
#include "../base/fail.h"
#include "../common/process_name.h"

#ifndef AT_RECURSIVE
#define AT_RECURSIVE 0x8000
#endif

static const char *pid;
static int dev, mount_namespace;

/* One of these two leads to its /dev: a copy of those mounts, or its root if it shares our mounts. */
static int copy = -1;
static char root[PATH_MAX];

static int open_in_proc(const char *name, int flags)
{
	int fd = open(text("/proc/%s/%s", pid, name), flags | O_CLOEXEC);
	if (fd < 0)
		fail("cannot attach " PROCESS_PREFIX "%s: %s", pid,
		     errno == ENOENT ? "there is no such process, or it has no /dev. Check the pid." :
				       "you may not look into that process. Run as its user, or as root.");
	return fd;
}

static bool shares_our_mounts(void)
{
	struct stat ours, theirs;
	return stat("/proc/self/ns/mnt", &ours) == 0 && fstat(mount_namespace, &theirs) == 0 && ours.st_ino == theirs.st_ino;
}

/* Mounts can be copied only from inside their namespace, and entering that would change our root. */
static int copy_mounts(void)
{
	if (setns(mount_namespace, CLONE_NEWNS) != 0)
		return -1;
	return (int)syscall(SYS_open_tree, dev, "", OPEN_TREE_CLONE | OPEN_TREE_CLOEXEC | AT_EMPTY_PATH | AT_RECURSIVE);
}

bool acquire_attached_dev(const char *dir)
{
	if (!dir || !(pid = pid_named_by(dir)))
		return false;
	mount_namespace = open_in_proc("ns/mnt", O_RDONLY);
	dev = open_in_proc("root/dev", O_PATH);
	if (shares_our_mounts() && readlink(text("/proc/%s/root", pid), root, sizeof root - 1) > 0)
		return false;
	int owner = ioctl(mount_namespace, NS_GET_USERNS);
	bool joined = geteuid() != 0 && setns(owner, CLONE_NEWUSER) == 0;
	close(owner);
	if ((copy = open_in_child(copy_mounts)) < 0)
		fail("cannot attach " PROCESS_PREFIX "%s: %m. Entering its mount namespace takes Linux 5.2, and root or the "
		     "user who made it.", pid);
	return joined;
}

void bind_attached_dev(const char *hosts_dev)
{
	const char *place = "/dev/" ATTACHED_DEV;
	if (!pid)
		return;
	if (copy < 0 ? symlink(strcmp(root, "/") == 0 ? hosts_dev : text("%s/dev", root), place) != 0 :
		       mkdir(place, 0755) != 0 ||
			       syscall(SYS_move_mount, copy, "", AT_FDCWD, place, MOVE_MOUNT_F_EMPTY_PATH) != 0)
		fail("cannot show the /dev of process %s: %m. Run as root.", pid);
	close(copy);
	close(dev);
	close(mount_namespace);
}
