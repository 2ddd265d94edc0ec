#include "tree.h"

#include <fcntl.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "moved_links.h"
#include "must_set_up.h"
#include "repairs.h"
#include "text_links.h"

/* Whatever the dump has under these names is left out. /sys stays empty, since daemons act on what they find there. */
static const char *const OWN_DIRECTORIES[] = { "dev", "proc", "sys", "linkerconfig" };

static const char *const WRITABLE_DIRECTORIES[] = {
	"/data", "/data/local/tmp", "/data/misc", "/data/system", "/data/vendor", "/data/data", "/data/cache",
	"/cache", "/metadata", "/mnt", "/storage", "/tmp",
};

static char *in_root(const char *name)
{
	return text(GUEST_ROOT "/%s", name);
}

/* A device without the partition has a link to where its files are. */
static void place_partition(const struct dump *dump, const char *name)
{
	static const char *const HOLDERS[] = { "system", "vendor", "system/vendor" };
	const char *beside = dump->top ? partition_in(dump->top, name) : NULL;
	if (beside) {
		show_from_dump(beside, in_root(name));
		return;
	}
	for (size_t i = 0; i < COUNT(HOLDERS); i++) {
		const char *inside = directory_in(GUEST_ROOT, text("%s/%s", HOLDERS[i], name));
		if (inside && *names_in(inside)) {
			must_set_up(symlink(inside + strlen(GUEST_ROOT), in_root(name)), name);
			return;
		}
	}
	const char *in_image = dump->root ? partition_in(dump->root, name) : NULL;
	if (in_image)
		show_from_dump(in_image, in_root(name));
}

/* Of the names that we show elsewhere, each would cost a second walk through its files. */
static bool is_passed_over(const struct dump *dump, const char *source, const char *name)
{
	return is_taken(in_root(name)) || starts_with(name, ".git") || ends_with(name, "_a") ||
	       starts_with(dump->system, text("%s/", source));
}

/* Such as init.environ.rc, default.prop, sbin, and a maker's own partitions. */
static void place_the_rest(const struct dump *dump, const char *directory)
{
	int fd = open(directory, O_PATH | O_CLOEXEC);
	for (char **name = names_in(directory); *name; name++) {
		const char *source = text("%s/%s", directory, *name);
		if (is_passed_over(dump, source, *name))
			continue;
		struct stat status;
		bool is_small = lstat(source, &status) == 0 && could_be_text_link(&status);
		const char *target = is_small ? text_link_target(fd, *name, true) : NULL;
		if (target)
			must_set_up(symlink(target, in_root(*name)), source);
		else
			show_from_dump(source, in_root(*name));
	}
	close(fd);
}

void assemble_tree(const struct dump *dump)
{
	must_set_up(mkdir(SCRATCH, 0755), SCRATCH);
	must_set_up(mount("alogfs-rom", SCRATCH, "tmpfs", MS_NOSUID | MS_NODEV, "mode=755"), SCRATCH);
	for (size_t i = 0; i < COUNT(OWN_DIRECTORIES); i++)
		make_directories(in_root(OWN_DIRECTORIES[i]), 0755);
	must_set_up(symlink("/system/etc", in_root("etc")), "/etc");
	must_set_up(symlink("/system/bin", in_root("bin")), "/bin");

	judge_links_by(dump->system);
	find_where_links_were_moved(dump->system);
	show_from_dump(dump->system, in_root("system"));
	for (const char *const *name = PARTITIONS; *name; name++)
		place_partition(dump, *name);
	if (dump->top)
		place_the_rest(dump, dump->top);
	if (dump->root)
		place_the_rest(dump, dump->root);
}

/* Older programs know a partition by its place in /system. */
static void show_in_system(const char *name)
{
	const char *partition = directory_in("", name), *place = text("/system/%s", name);
	if (!partition)
		return;
	if (!is_taken(place))
		must_set_up(symlink(partition, place), place);
	else if (directory_in("/system", name) && !*names_in(place))
		must_set_up(mount(partition, place, NULL, MS_BIND | MS_REC, NULL), place);
}

void complete_tree(void)
{
	show_in_system("vendor");
	show_in_system("product");
	show_in_system("system_ext");
	/* No init gives each daemon its own, and some take another uid before they write. */
	for (size_t i = 0; i < COUNT(WRITABLE_DIRECTORIES); i++) {
		make_directories(WRITABLE_DIRECTORIES[i], 0777);
		/* A system-as-root image has most of them already, as mount points. */
		chmod(WRITABLE_DIRECTORIES[i], 0777);
	}
}
