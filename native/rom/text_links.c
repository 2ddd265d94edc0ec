#include "text_links.h"

#include <ctype.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "dump.h"

/* Tools on Windows write links as Cygwin does: this, and then the target in UTF-16. */
#define CYGWIN_MARK "!<symlink>\xff\xfe"

enum { LONGEST_TEXT_LINK = 512 };

bool could_be_text_link(const struct stat *status)
{
	return S_ISREG(status->st_mode) && status->st_size > 0 && status->st_size <= LONGEST_TEXT_LINK;
}

static char *cygwin_target(char *content, size_t length)
{
	size_t count = 0;
	for (size_t at = strlen(CYGWIN_MARK); at < length; at += 2)
		content[count++] = content[at];
	return count > 0 && *content ? text("%.*s", (int)count, content) : NULL;
}

static bool is_spelt_like_a_path(const char *content, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (!isalnum((unsigned char)content[i]) && !(content[i] && strchr("/._-+@[", content[i])))
			return false;
	return strspn(content, "./") < length;
}

static bool is_partition(const char *name)
{
	for (const char *const *partition = PARTITIONS; *partition; partition++)
		if (strcmp(name, *partition) == 0)
			return true;
	return strcmp(name, "system") == 0 || strcmp(name, "apex") == 0;
}

/* Only the first step is looked at, since a second could follow a link to the host. */
static bool leads_somewhere(int directory, const char *name, const char *target, bool is_among_code)
{
	char rest[LONGEST_TEXT_LINK + 1];
	struct stat status;
	const char *first = strtok(strcpy(rest, starts_with(target, "./") ? target + 2 : target), "/");
	if (*target == '/')
		return is_among_code || is_partition(first);
	return strcmp(first, name) != 0 && fstatat(directory, first, &status, AT_SYMLINK_NOFOLLOW) == 0;
}

char *text_link_target(int directory, const char *name, bool is_among_code)
{
	char content[LONGEST_TEXT_LINK + 1];
	int fd = openat(directory, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return NULL;
	ssize_t length = read(fd, content, sizeof content);
	close(fd);
	if (length <= 0 || length > LONGEST_TEXT_LINK)
		return NULL;
	content[length] = '\0';
	if (starts_with(content, CYGWIN_MARK))
		return cygwin_target(content, length);
	/* git adds no newline, and a setting nearly always ends in one. */
	while (is_among_code && length > 0 && (content[length - 1] == '\n' || content[length - 1] == '\r'))
		content[--length] = '\0';
	return is_spelt_like_a_path(content, length) && leads_somewhere(directory, name, content, is_among_code) ?
		       text("%s", content) :
		       NULL;
}
