#include "private_dev.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../base/binds.h"
#include "../base/fail.h"
#include "../base/files.h"
#include "../base/namespace_remedy.h"
#include "../rom/rom.h"
#include "../waiting/blocking_socket.h"
#include "kmsg_terminal.h"
#include "process_dev.h"
#include "property_socket.h"

/* Links into it are relative, so that they still hold when an inner run has moved this /dev. */
#define HOST ".host"
#define HOST_DEV "/dev/" HOST

#define SOCKETS_REMEDY "Without those, 'alogfs logd' still serves Android 5 and later."

static bool in_user_namespace, hides_hosts_android;

/* A plain container allows no namespace, but its /dev is its own already. */
static void check_shared_dev(void)
{
	if (access(access("/dev/socket", F_OK) == 0 ? "/dev/socket" : "/dev", W_OK) != 0)
		fail("no namespace is allowed here, and you may not make the sockets in /dev/socket. Run as root, or "
		     "give the container --tmpfs /dev/socket:mode=1777. Outside a container, root can allow user namespaces.");
}

static void write_proc(const char *file, const char *content)
{
	if (write_file(text("/proc/self/%s", file), content) != 0)
		fail("cannot set up a user namespace (%s): %m. " NAMESPACE_REMEDY, file);
}

/* Unless asked, the user keeps their own ids, so that the command does not take itself for root. */
static bool enter_namespaces(bool map_root, bool optional)
{
	uid_t uid = geteuid();
	gid_t gid = getegid();
	if ((map_root && uid != 0) || unshare(CLONE_NEWNS) != 0) {
		if (unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0) {
			if (optional)
				return false;
			fail("cannot make a user namespace: %s. " NAMESPACE_REMEDY " " SOCKETS_REMEDY,
			     errno == ENOSPC ? "the limit on their number is reached" : strerror(errno));
		}
		in_user_namespace = true;
		write_proc("setgroups", "deny");
		write_proc("uid_map", text("%u %u 1", map_root ? 0 : uid, uid));
		write_proc("gid_map", text("%u %u 1", map_root ? 0 : gid, gid));
	}
	/* The host's mounts still reach us; ours never reach the host. */
	if (mount(NULL, "/", NULL, MS_REC | MS_SLAVE, NULL) != 0)
		fail("cannot make the mounts private: %m. %s",
		     errno == EINVAL ? "In a chroot, first bind its directory onto itself (mount --rbind DIR DIR)." :
				       NAMESPACE_REMEDY);
	return true;
}

static void must(int result, const char *path)
{
	if (result < 0)
		fail("cannot set up %s in the private /dev: %m. " NAMESPACE_REMEDY, path);
}

/* Puts an empty tmpfs on /dev, with the host's /dev and all its mounts inside. */
static void cover_dev(void)
{
	char *host = start_cover("/dev", "alogfs-dev");
	must(host ? 0 : -1, "/dev");
	must(mkdir(HOST_DEV, 0755), HOST_DEV);
	must(mount(host, HOST_DEV, NULL, MS_BIND | MS_REC, NULL), HOST_DEV);
	must(finish_cover("/dev"), "/dev");
}

static bool have_same_content(const char *path, const char *other_path)
{
	struct stat status;
	if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
		return false;
	FILE *file = fopen(path, "re"), *other = fopen(other_path, "re");
	bool same = file && other;
	for (int byte = 0; same && byte != EOF;)
		same = (byte = getc(file)) == getc(other);
	if (file)
		fclose(file);
	if (other)
		fclose(other);
	return same;
}

/* Whether the /dev beneath every outer run has this name. */
static bool first_host_has(const char *name)
{
	const char *dev = HOST_DEV;
	while (access(text("%s/" HOST, dev), F_OK) == 0)
		dev = text("%s/" HOST, dev);
	return access(text("%s/%s", dev, name), F_OK) == 0;
}

static bool is_ours_to_make(const char *name)
{
	static const char *const NAMES[] = {
		HOST, NO_WAIT_MARK, KMSG_TERMINALS, ATTACHED_DEV, "log", "alog", "kmsg", "pmsg0", "socket",
		"socket/logd", "socket/logdr", "socket/logdw", "socket/.alogfs", "socket/.properties",
	};
	for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++)
		if (strcmp(name, NAMES[i]) == 0)
			return true;
	/* Android's stay. Those that another server of ours has made say nothing of this one. */
	if (strcmp(name, "__properties__") == 0)
		return hides_hosts_android || !first_host_has(name) ||
		       have_same_content(HOST_DEV "/__properties__", HOST_DEV "/socket/.properties");
	if (strcmp(name, "socket/property_service") == 0)
		return may_cover_property_socket(HOST_DEV "/socket");
	if (strcmp(name, "event-log-tags") == 0)
		return hides_hosts_android || !first_host_has(name);
	return strncmp(name, "log_", 4) == 0;
}

static void mirror(const char *name)
{
	char *source = text(HOST_DEV "/%s", name), *target = text("/dev/%s", name);
	struct stat status;
	/* The kernel looks for pts beside the node, which fails for a bind of the node alone. */
	if (strcmp(name, "ptmx") == 0 && lstat(source, &status) == 0 && S_ISCHR(status.st_mode))
		must(symlink(HOST "/ptmx", target), target);
	else
		must(bind_or_copy_link(source, target), target);
}

/* The directory is "" or ends in a slash. Returns whether it could be listed. */
static bool mirror_all(const char *directory)
{
	DIR *host = opendir(text(HOST_DEV "/%s", directory));
	if (!host)
		return false;
	for (struct dirent *entry; (entry = readdir(host));) {
		char *name = text("%s%s", directory, entry->d_name);
		if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0 && !is_ours_to_make(name))
			mirror(name);
	}
	closedir(host);
	return true;
}

static void make_private_dev(void)
{
	cover_dev();
	if (!mirror_all(""))
		fail("cannot list /dev: %m. Run as root.");
	must(mkdir("/dev/socket", 0755), "/dev/socket");
	must(chmod("/dev/socket", 0755), "/dev/socket");
	bind_attached_dev(HOST);
}

bool enter_private_dev(bool map_root, bool sockets_only, const char *attached_dir)
{
	in_user_namespace = acquire_attached_dev(attached_dir);
	if (!enter_namespaces(map_root, sockets_only)) {
		check_shared_dev();
		return false;
	}
	make_private_dev();
	mirror_all("socket/");
	return true;
}

void enter_private_dev_for_rom(const char *attached_dir)
{
	acquire_attached_dev(attached_dir);
	become_root_for_rom();
	enter_namespaces(false, false);
	hides_hosts_android = true;
	make_private_dev();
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
