#include "repairs.h"

#include <dirent.h>
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "moved_links.h"
#include "must_set_up.h"
#include "text_links.h"

/* Copies cost time and memory at each start. A phone's programs come to about half of the allowance. */
enum { LARGE_PROGRAM_BYTES = 1 << 20, LARGE_PROGRAMS_ALLOWANCE = 256 << 20 };

static bool links_are_text;

static int open_directory(int parent, const char *name)
{
	return openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

void judge_links_by(const char *system)
{
	const char *bin = text("%s/bin", system);
	int directory = open_directory(AT_FDCWD, bin);
	bool has_link_or_mode = false;
	for (char **name = names_in(bin); *name && !links_are_text; name++) {
		struct stat status;
		if (fstatat(directory, *name, &status, AT_SYMLINK_NOFOLLOW) != 0 || S_ISDIR(status.st_mode))
			continue;
		has_link_or_mode |= (status.st_mode & S_IXUSR) != 0;
		links_are_text = could_be_text_link(&status) && text_link_target(directory, *name, true);
	}
	links_are_text |= !has_link_or_mode;
	close(directory);
}

/* Holes stay holes, which take no memory. */
static int copy_data(int from, int to)
{
	off_t size = lseek(from, 0, SEEK_END);
	for (off_t at = 0; (at = lseek(from, at, SEEK_DATA)) >= 0;) {
		off_t end = lseek(from, at, SEEK_HOLE);
		if (lseek(to, at, SEEK_SET) < 0 || sendfile(to, from, &at, end - at) <= 0)
			return -1;
	}
	return ftruncate(to, size);
}

bool copy_as_program(int from_directory, const char *from, int to_directory, const char *to)
{
	int original = openat(from_directory, from, O_RDONLY | O_CLOEXEC);
	if (original < 0)
		return false;
	int copy = openat(to_directory, to, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0755);
	must_set_up(copy < 0 ? -1 : copy_data(original, copy), from);
	close(copy);
	close(original);
	return true;
}

static bool can_afford_copy(const char *name, const struct stat *status)
{
	static off_t spent;
	static bool warned;
	off_t cost = status->st_blocks * S_BLKSIZE;
	if (cost < LARGE_PROGRAM_BYTES)
		return true;
	if (spent + cost <= LARGE_PROGRAMS_ALLOWANCE) {
		spent += cost;
		return true;
	}
	if (!warned)
		warnx("the ROM's programs lack execute bits, and are too large to copy them all. Some, such as %s, can be "
		      "the command but not its child: chmod +x them in the dump.", printable(name));
	warned = true;
	return false;
}

static void repair_file(int source, int repairs, const char *name, bool in_bin)
{
	bool is_program = in_bin || ends_with(name, ".sh"), is_code = in_bin || ends_with(name, ".so");
	struct stat status;
	if (!(links_are_text || is_program || is_code) || fstatat(source, name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
	    !S_ISREG(status.st_mode))
		return;
	const char *target = could_be_text_link(&status) ? text_link_target(source, name, is_code) : NULL;
	if (target)
		must_set_up(symlinkat(target, repairs, name), name);
	else if (is_program && faccessat(source, name, X_OK, 0) != 0 && can_afford_copy(name, &status))
		copy_as_program(source, name, repairs, name);
}

/* Returns false if this is no link. */
static bool repair_link(int source, int repairs, const char *name)
{
	char target[PATH_MAX] = "";
	if (readlinkat(source, name, target, sizeof target - 1) < 0)
		return false;
	if (target_before_move(target))
		must_set_up(symlinkat(target_before_move(target), repairs, name), name);
	return true;
}

static bool is_bin(const char *name)
{
	return strcmp(name, "bin") == 0 || strcmp(name, "xbin") == 0 || strcmp(name, "sbin") == 0;
}

/* These hold most of a phone's directories, and nothing that a native program needs in order to start. */
static bool is_for_the_framework(const char *name)
{
	return strcmp(name, "app") == 0 || strcmp(name, "priv-app") == 0 || strcmp(name, "fonts") == 0;
}

/* Closes both descriptors. A dump has many thousand files, so it makes no path, and no call that it can spare. */
static void repair_directory(int source, int repairs, bool is_top, bool in_bin)
{
	DIR *entries = fdopendir(source);
	must_set_up(entries ? repairs : -1, "a directory");
	for (struct dirent *entry; (entry = readdir(entries));) {
		const char *name = entry->d_name;
		if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || strcmp(name, ".git") == 0 ||
		    (is_top && is_for_the_framework(name)))
			continue;
		int inner = entry->d_type == DT_DIR || entry->d_type == DT_UNKNOWN ? open_directory(source, name) : -1;
		if (inner >= 0) {
			must_set_up(mkdirat(repairs, name, 0755), name);
			repair_directory(inner, open_directory(repairs, name), false, in_bin || is_bin(name));
		} else if (entry->d_type == DT_REG || !repair_link(source, repairs, name)) {
			repair_file(source, repairs, name, in_bin);
		}
	}
	closedir(entries);
	close(repairs);
}

void make_repairs(const char *source, const char *repairs)
{
	int directory = open_directory(AT_FDCWD, source);
	if (directory >= 0)
		repair_directory(directory, open_directory(AT_FDCWD, repairs), true, is_bin(basename(source)));
}
