#include "held_code.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../java/jvm.h"
#include "../java/places.h"

#define OPTIONS_FILE "alogfs.jvm"

/* With fewer descriptors, the server needs them all for itself. */
enum { MOST_JARS = 64, LEAST_DESCRIPTOR_LIMIT = 4 * MOST_JARS };

static uint64_t first_fingerprint;
static int options = -1, jars[MOST_JARS];
static size_t jar_count;

static bool is_jar(const char *name)
{
	return fnmatch("*.jar", name, 0) == 0;
}

/* Differs once any file of the code has been written, replaced, added or removed. */
static uint64_t fingerprint(void)
{
	uint64_t sum = 0;
	DIR *lib = opendir(lib_directory());
	if (!lib)
		return sum;
	for (struct dirent *entry; (entry = readdir(lib));) {
		struct stat file;
		if ((!is_jar(entry->d_name) && strcmp(entry->d_name, OPTIONS_FILE) != 0) ||
		    fstatat(dirfd(lib), entry->d_name, &file, 0) != 0)
			continue;
		/* Unlike the time of modification, that of change cannot be set back. */
		uint64_t changed = (uint64_t)file.st_ctim.tv_sec * 1000000000 + (uint64_t)file.st_ctim.tv_nsec;
		sum += (changed * 1000003 + file.st_ino) * 1000003 + (uint64_t)file.st_size;
	}
	closedir(lib);
	return sum;
}

void note_tree(void)
{
	first_fingerprint = fingerprint();
}

bool tree_is_unchanged(void)
{
	return fingerprint() == first_fingerprint;
}

/* Closes the file. Returns -1 if no copy could be made. */
static int copy_to_memory(int file, const char *name)
{
	int copy = memfd_create(name, MFD_CLOEXEC);
	ssize_t sent;
	while ((sent = sendfile(copy, file, NULL, 1 << 24)) > 0) {}
	close(file);
	if (sent == 0)
		return copy;
	close(copy);
	return -1;
}

/* cp writes into the old file, so ours are copied. The libraries are larger, and know nothing of the state. */
static int hold(DIR *lib, const char *name)
{
	int file = openat(dirfd(lib), name, O_RDONLY | O_CLOEXEC);
	return fnmatch("alogfs*", name, 0) == 0 ? copy_to_memory(file, name) : file;
}

static bool hold_jars(DIR *lib)
{
	for (struct dirent *entry; (entry = readdir(lib));)
		if (is_jar(entry->d_name) && (jar_count == MOST_JARS || (jars[jar_count++] = hold(lib, entry->d_name)) < 0))
			return false;
	return true;
}

void hold_code(void)
{
	DIR *lib = getdtablesize() < LEAST_DESCRIPTOR_LIMIT ? NULL : opendir(lib_directory());
	if (!lib)
		return;
	if (!hold_jars(lib) || (options = hold(lib, OPTIONS_FILE)) < 0)
		while (jar_count > 0)
			close(jars[--jar_count]);
	closedir(lib);
}

bool holds_code(void)
{
	return options >= 0;
}

static char *pass_on(int fd)
{
	fcntl(fd, F_SETFD, 0);
	return text("/proc/self/fd/%d", fd);
}

void use_held_code(void)
{
	char *class_path = pass_on(jars[0]);
	for (size_t i = 1; i < jar_count; i++)
		class_path = text("%s:%s", class_path, pass_on(jars[i]));
	use_code_outside_tree(pass_on(options), class_path);
}
