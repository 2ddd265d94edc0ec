#include "layers.h"

#include <err.h>
#include <fcntl.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/binds.h"
#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "moved_links.h"
#include "must_set_up.h"
#include "repairs.h"

static bool mount_overlay(const char *source, const char *repairs, const char *work, const char *target)
{
	/* By its descriptor, since a comma or a colon in the path would end the option. */
	int lower = open(source, O_PATH | O_CLOEXEC);
	const char *options = text("lowerdir=/proc/self/fd/%d,upperdir=%s,workdir=%s,userxattr", lower, repairs, work);
	bool mounted = mount("alogfs-rom", target, "overlay", MS_NOSUID | MS_NODEV, options) == 0;
	close(lower);
	return mounted;
}

static bool holds_repairs(const char *directory)
{
	for (char **name = names_in(directory); *name; name++) {
		const char *inner = directory_in(directory, *name);
		if (!inner || holds_repairs(inner))
			return true;
	}
	return false;
}

static void show_file(const char *source, const char *target)
{
	const char *link = link_target(source);
	if (link) {
		must_set_up(symlink(target_before_move(link) ?: link, target), source);
	} else if (leads_to_file(source)) {
		must_set_up(mknod(target, S_IFREG, 0), source);
		must_set_up(bind_read_only(source, target), source);
	}
}

/* Completes the repairs with binds: one for a directory that needs no repair, else one for each file. */
static void bind_the_rest(const char *source, const char *repairs)
{
	for (char **name = names_in(source); *name; name++) {
		const char *from = text("%s/%s", source, *name), *to = text("%s/%s", repairs, *name);
		if (directory_in(source, *name)) {
			mkdir(to, 0755);
			/* The kernel refuses to bind a directory without the mounts in it, and those would stay writable. */
			if (holds_repairs(to) || bind_read_only(from, to) != 0)
				bind_the_rest(from, to);
		} else if (!is_taken(to)) {
			show_file(from, to);
		}
	}
}

static void warn_of_binds(const char *source)
{
	static bool warned;
	if (!warned)
		warnx("no overlay can be mounted on %s, so the guest cannot write to what the dump has. That takes Linux 5.11, "
		      "and partitions with no mount inside them on a file system such as ext4.", printable(source));
	warned = true;
}

static void show_directory(const char *source, const char *target)
{
	static int count;
	must_set_up(mkdir(target, 0755), source);
	if (!*names_in(source))
		return;
	const char *repairs = text(SCRATCH "/upper%d", ++count), *work = text(SCRATCH "/work%d", count);
	must_set_up(mkdir(repairs, 0755), source);
	must_set_up(mkdir(work, 0755), source);
	make_repairs(source, repairs);
	if (mount_overlay(source, repairs, work, target))
		return;
	warn_of_binds(source);
	must_set_up(mount(repairs, target, NULL, MS_BIND, NULL), source);
	bind_the_rest(source, target);
}

void show_from_dump(const char *source, const char *target)
{
	struct stat status;
	if (lstat(source, &status) == 0 && S_ISDIR(status.st_mode))
		show_directory(source, target);
	else
		show_file(source, target);
}
