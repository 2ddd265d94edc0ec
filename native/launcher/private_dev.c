#include "private_dev.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/capability.h>
#include <sched.h>
#include <stdbool.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "fail.h"

#define HOST_DEV "/dev/.host"

#define NAMESPACE_REMEDY                                                                              \
	"Run as root, or have root allow user namespaces with sysctl: user.max_user_namespaces above 0, " \
	"kernel.unprivileged_userns_clone=1 (Debian), kernel.apparmor_restrict_unprivileged_userns=0 "    \
	"(Ubuntu). A container needs: --cap-add SYS_ADMIN --security-opt apparmor=unconfined."

static bool in_user_namespace;

static void write_proc(const char *file, const char *content)
{
	int fd = open(text("/proc/self/%s", file), O_WRONLY | O_CLOEXEC);
	if (fd < 0 || write(fd, content, strlen(content)) < 0)
		fail("cannot set up a user namespace (%s): %m. " NAMESPACE_REMEDY, file);
	close(fd);
}

/* The user keeps their own ids, so that the command does not take itself for root. */
static void enter_namespaces(void)
{
	uid_t uid = geteuid();
	gid_t gid = getegid();
	if (unshare(CLONE_NEWNS) != 0) {
		if (unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0)
			fail("cannot make a user namespace: %s. " NAMESPACE_REMEDY,
			     errno == ENOSPC ? "the limit on their number is reached" : strerror(errno));
		in_user_namespace = true;
		write_proc("setgroups", "deny");
		write_proc("uid_map", text("%u %u 1", uid, uid));
		write_proc("gid_map", text("%u %u 1", gid, gid));
	}
	/* The host's mounts still reach us; ours never reach the host. */
	if (mount(NULL, "/", NULL, MS_REC | MS_SLAVE, NULL) != 0)
		fail("cannot make the mounts private: %m. %s",
		     errno == EINVAL ? "In a chroot, first bind its directory onto itself (mount --rbind DIR DIR)." :
				       NAMESPACE_REMEDY);
}

static void must(int result, const char *path)
{
	if (result < 0)
		fail("cannot set up %s in the private /dev: %m. " NAMESPACE_REMEDY, path);
}

/* Puts an empty tmpfs on /dev, with the host's /dev and all its mounts inside. */
static void cover_dev(void)
{
	int host = open("/dev", O_PATH | O_DIRECTORY | O_CLOEXEC);
	must(host, "/dev");
	must(mount("alogfs-dev", "/dev", "tmpfs", MS_NOSUID, "mode=755"), "/dev");
	/* Unbindable for a moment, or the recursive bind would bring the tmpfs along on top. */
	must(mount(NULL, "/dev", NULL, MS_UNBINDABLE, NULL), "/dev");
	must(mkdir(HOST_DEV, 0755), HOST_DEV);
	must(mount(text("/proc/self/fd/%d", host), HOST_DEV, NULL, MS_BIND | MS_REC, NULL), HOST_DEV);
	must(mount(NULL, "/dev", NULL, MS_PRIVATE, NULL), "/dev");
	close(host);
}

static bool is_ours_to_make(const char *name)
{
	return strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || strcmp(name, ".host") == 0 ||
	       strcmp(name, "log") == 0 || strcmp(name, "alog") == 0 || strncmp(name, "log_", 4) == 0;
}

static void mirror(const char *name)
{
	char *source = text(HOST_DEV "/%s", name), *target = text("/dev/%s", name), link[PATH_MAX] = "";
	struct stat status;
	/* A device that has just been unplugged, or a dead mount. */
	if (lstat(source, &status) != 0)
		return;
	if (S_ISLNK(status.st_mode)) {
		must((int)readlink(source, link, sizeof link - 1), target);
		must(symlink(link, target), target);
	} else if (strcmp(name, "ptmx") == 0) {
		/* The kernel looks for pts beside the node, which fails for a bind of the node alone. */
		must(symlink(source, target), target);
	} else {
		must(S_ISDIR(status.st_mode) ? mkdir(target, 0755) : mknod(target, S_IFREG, 0), target);
		must(mount(source, target, NULL, MS_BIND | MS_REC, NULL), target);
	}
}

void enter_private_dev(void)
{
	enter_namespaces();
	cover_dev();
	DIR *host = opendir(HOST_DEV);
	if (!host)
		fail("cannot list /dev: %m. Run as root.");
	for (struct dirent *entry; (entry = readdir(host));)
		if (!is_ours_to_make(entry->d_name))
			mirror(entry->d_name);
	closedir(host);
}

/* Only root keeps capabilities across exec, unless they are ambient. PTRACE is for SET_VERSION. */
void lend_namespace_capabilities(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3];
	if (!in_user_namespace || syscall(SYS_capget, &header, sets) != 0)
		return;
	sets[0].inheritable |= 1u << CAP_SYS_ADMIN | 1u << CAP_SYS_PTRACE;
	if (syscall(SYS_capset, &header, sets) != 0 ||
	    prctl(PR_CAP_AMBIENT, PR_CAP_AMBIENT_RAISE, CAP_SYS_ADMIN, 0, 0) != 0 ||
	    prctl(PR_CAP_AMBIENT, PR_CAP_AMBIENT_RAISE, CAP_SYS_PTRACE, 0, 0) != 0)
		fail("cannot pass capabilities to the server: %m. " NAMESPACE_REMEDY);
}
