#include "lib_alias.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/fail.h"
#include "places.h"

/* Above what shells use. If a caller has passed this very one, Java starts without the archive. */
enum { ALIAS_FD = 237 };

static bool needs_alias(void)
{
	for (const unsigned char *c = (const unsigned char *)lib_directory(); *c; c++)
		if (*c <= ' ' || *c > '~' || strchr("\"#%;<=>?[\\]^`{|}", *c))
			return true;
	return false;
}

static void point_alias_at(const char *path)
{
	int directory = open(path, O_PATH | O_DIRECTORY | O_CLOEXEC);
	if (directory >= 0 && fcntl(ALIAS_FD, F_GETFD) < 0)
		dup2(directory, ALIAS_FD);
}

/* Java knows a jar again by its size and time. */
static bool copy_jar(int lib, const char *name, const char *directory)
{
	struct stat status;
	int jar = openat(lib, name, O_RDONLY), copy = open(text("%s/%s", directory, name), O_WRONLY | O_CREAT | O_EXCL, 0600);
	while (sendfile(copy, jar, NULL, 1 << 24) > 0) {}
	bool is_whole = fstat(jar, &status) == 0 && lseek(copy, 0, SEEK_CUR) == status.st_size &&
			futimens(copy, (struct timespec[]){ status.st_atim, status.st_mtim }) == 0;
	close(copy);
	close(jar);
	return is_whole;
}

char *alias_copies_of_jars(void)
{
	close(ALIAS_FD);
	DIR *lib = needs_alias() ? opendir(lib_directory()) : NULL;
	char *copies = lib ? mkdtemp(text("/tmp/alogfs-jars.XXXXXX")) : NULL;
	if (!copies)
		return NULL;
	for (struct dirent *entry; (entry = readdir(lib));)
		if (fnmatch("*.jar", entry->d_name, 0) == 0 && !copy_jar(dirfd(lib), entry->d_name, copies))
			return copies;
	point_alias_at(copies);
	return copies;
}

const char *jars_to_archive(void)
{
	return fcntl(ALIAS_FD, F_GETFD) < 0 ? lib_directory() : text("/proc/self/fd/%d", ALIAS_FD);
}

void alias_lib(void)
{
	if (needs_alias())
		point_alias_at(lib_directory());
}
