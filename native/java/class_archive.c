#include "class_archive.h"

#include <dirent.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stddef.h>
#include <sys/stat.h>

#include "../base/fail.h"
#include "cache.h"
#include "places.h"

/* FNV-1a of what Java itself compares. Inodes and finer times would not survive an image's layers. */
static uint64_t hash_file(const char *directory, const char *name, const struct stat *file)
{
	uint64_t hash = 0xcbf29ce484222325;
	for (char *c = text("%s/%s %jd %jd", directory, name, (intmax_t)file->st_size, (intmax_t)file->st_mtime); *c; c++)
		hash = (hash ^ (unsigned char)*c) * 0x100000001b3;
	return hash;
}

char *archive_name(const char *command, const char *java_home)
{
	struct stat file;
	DIR *lib = stat(text("%s/lib/modules", java_home), &file) == 0 ? opendir(lib_directory()) : NULL;
	if (!lib)
		return NULL;
	uint64_t sum = hash_file(java_home, "lib/modules", &file);
	for (struct dirent *entry; (entry = readdir(lib));)
		if ((fnmatch("*.jar", entry->d_name, 0) == 0 || fnmatch("*.jvm", entry->d_name, 0) == 0) &&
		    fstatat(dirfd(lib), entry->d_name, &file, 0) == 0)
			sum += hash_file(lib_directory(), entry->d_name, &file);
	closedir(lib);
	return text("%s-%016" PRIx64 ".jsa", command, sum);
}

int open_archive(const char *name)
{
	int archive = -1;
	for (enum cache cache = 0; cache < CACHE_COUNT && archive < 0; cache++)
		archive = open_cached(cache, name);
	return archive;
}
