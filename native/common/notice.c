#include "notice.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "directory.h"

_Static_assert(sizeof(struct notice) == 256, "the layout is the protocol's");

bool read_notice(const char *dir, struct notice *notice)
{
	int fd = open_in(dir, NOTICE_NAME, O_RDONLY | O_NONBLOCK);
	bool valid = fd >= 0 && read(fd, notice, sizeof *notice) == sizeof *notice &&
		     memcmp(notice->magic, "ALOGFS1", sizeof notice->magic) == 0;
	if (fd >= 0)
		close(fd);
	if (!valid)
		memset(notice, 0, sizeof *notice);
	notice->socket_directory[sizeof notice->socket_directory - 1] = '\0';
	return valid;
}

static bool is_served_by(const char *dir, uint64_t instance)
{
	struct notice notice;
	return has_sockets(dir) && read_notice(dir, &notice) && notice.instance == instance;
}

const char *find_sockets(const char *dir, struct notice *notice)
{
	read_notice(dir, notice);
	if (has_sockets(dir))
		return dir;
	if (!*notice->socket_directory)
		return NULL;
	if (is_served_by(notice->socket_directory, notice->instance))
		return notice->socket_directory;
	if (is_served_by(DEFAULT_SOCKET_DIR, notice->instance))
		return DEFAULT_SOCKET_DIR;
	/* The mount may be the /dev/log of another root. The notice has room for the name. */
	static const char BESIDE[] = "/../socket";
	if (strlen(dir) + sizeof BESIDE > sizeof notice->socket_directory)
		return NULL;
	strcpy(stpcpy(notice->socket_directory, dir), BESIDE);
	return is_served_by(notice->socket_directory, notice->instance) ? notice->socket_directory : NULL;
}
