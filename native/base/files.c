#include "files.h"

#include <dirent.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fail.h"
#include "words.h"

bool is_taken(const char *path)
{
	struct stat status;
	return lstat(path, &status) == 0;
}

bool leads_to_file(const char *path)
{
	struct stat status;
	return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

char *directory_in(const char *base, const char *relative)
{
	char *path = text("%s", base), *rest = text("%s", relative);
	for (char *name; (name = strsep(&rest, "/"));) {
		struct stat status;
		path = text("%s/%s", path, name);
		if (lstat(path, &status) != 0 || !S_ISDIR(status.st_mode))
			return NULL;
	}
	return path;
}

char *link_target(const char *path)
{
	char target[PATH_MAX];
	ssize_t length = readlink(path, target, sizeof target);
	return length < 0 ? NULL : text("%.*s", (int)length, target);
}

static int is_proper_name(const struct dirent *entry)
{
	return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

char **names_in(const char *directory)
{
	struct dirent **entries;
	int count = scandir(directory, &entries, is_proper_name, alphasort);
	char **names = new_list(count < 0 ? 0 : count);
	for (int i = 0; i < count; i++)
		names[i] = entries[i]->d_name;
	return names;
}

char **paths_matching(const char *pattern)
{
	glob_t found;
	return glob(pattern, GLOB_BRACE, NULL, &found) == 0 ? found.gl_pathv : new_list(0);
}

const char *find_along(const char *directories, const char *name, int mode)
{
	if (strchr(name, '/'))
		return leads_to_file(name) ? name : NULL;
	char *rest = text("%s", directories);
	for (char *directory; (directory = strsep(&rest, ":"));) {
		char *path = text("%s/%s", *directory ? directory : ".", name);
		if (leads_to_file(path) && access(path, mode) == 0)
			return path;
		free(path);
	}
	return NULL;
}

const char *find_program(const char *name)
{
	return find_along(getenv("PATH") ?: "/bin:/usr/bin", name, X_OK);
}

size_t read_start(const char *path, char *buffer, size_t size)
{
	memset(buffer, 0, size);
	int fd = leads_to_file(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	if (fd < 0)
		return 0;
	ssize_t length = read(fd, buffer, size - 1);
	close(fd);
	return length < 0 ? 0 : length;
}

int write_file(const char *path, const char *content)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
	if (fd < 0)
		return -1;
	ssize_t written = write(fd, content, strlen(content));
	close(fd);
	return written < 0 ? -1 : 0;
}

void make_directories(const char *path, unsigned mode)
{
	for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
		mkdir(text("%.*s", (int)(slash - path), path), mode);
	mkdir(path, mode);
}
