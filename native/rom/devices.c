#include "devices.h"

#include <ctype.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/binds.h"
#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "must_set_up.h"
#include "tree.h"

#define DEV GUEST_ROOT "/dev"
#define PROC GUEST_ROOT "/proc"

#define HARMLESS_DEVICES "/dev/{null,zero,full,random,urandom,tty}"
#define OUR_FILES "/dev/{alog,log_*,socket,__properties__,event-log-tags,kmsg,.kmsg,pmsg0}"

static const struct {
	const char *name, *target;
} LINKS[] = {
	{ "fd", "/proc/self/fd" },	 { "stdin", "/proc/self/fd/0" }, { "stdout", "/proc/self/fd/1" },
	{ "stderr", "/proc/self/fd/2" }, { "ptmx", "pts/ptmx" },
};

static void bring_along(const char *pattern)
{
	for (char **path = paths_matching(pattern); *path; path++)
		must_set_up(bind_or_copy_link(*path, text(GUEST_ROOT "%s", *path)), *path);
}

static void mount_dev(void)
{
	must_set_up(mount("alogfs-dev", DEV, "tmpfs", MS_NOSUID, "mode=755"), "/dev");
	/* The server makes it only when a tag is added, and by then it is too late for a bind. */
	mknod("/dev/event-log-tags", S_IFREG | 0644, 0);
	bring_along(HARMLESS_DEVICES);
	/* They are the host's own nodes, which a ROM's scripts like to chmod. */
	for (char **path = paths_matching(GUEST_ROOT HARMLESS_DEVICES); *path; path++)
		must_set_up(link_target(*path) ? 0 : make_read_only(*path), *path);
	bring_along(OUR_FILES);
	/* Without the nodes, it is the host's syslog. */
	if (directory_in("/dev", "log"))
		bring_along("/dev/log");
	for (size_t i = 0; i < COUNT(LINKS); i++)
		must_set_up(symlink(LINKS[i].target, text(DEV "/%s", LINKS[i].name)), LINKS[i].name);
	must_set_up(mkdir(DEV "/pts", 0755), "/dev/pts");
	must_set_up(mount("devpts", DEV "/pts", "devpts", MS_NOSUID | MS_NOEXEC, "newinstance,ptmxmode=666"), "/dev/pts");
}

/* A user namespace does not keep the real root from writing to /proc/sys, /proc/sysrq-trigger and their kin. */
static void mount_proc(void)
{
	must_set_up(mount("/proc", PROC, NULL, MS_BIND | MS_REC, NULL), "/proc");
	for (char **name = names_in(PROC); *name; name++) {
		const char *path = text(PROC "/%s", *name);
		struct stat status;
		bool is_hosts = !isdigit((unsigned char)**name) && lstat(path, &status) == 0 && !S_ISLNK(status.st_mode);
		if (is_hosts && (S_ISDIR(status.st_mode) || (status.st_mode & S_IWUSR))) {
			must_set_up(mount(path, path, NULL, MS_BIND | MS_REC, NULL), path);
			must_set_up(make_read_only(path), path);
		}
	}
}

void mount_dev_and_proc(void)
{
	mount_dev();
	mount_proc();
}
