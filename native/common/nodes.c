#include "nodes.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "channel.h"
#include "directory.h"
#include "notice.h"

static const char *other_name;

void name_other_node(const char *name)
{
	other_name = name;
}

static int open_for_writing(int id, uint64_t *instance)
{
	struct notice notice;
	const char *dir = device_directory();
	int fd = open_node(dir, id == LOG_ID_OTHER ? other_name : log_name(id), O_WRONLY | O_NONBLOCK);
	*instance = fd >= 0 && read_notice(dir, &notice) ? notice.instance : 0;
	return fd;
}

static int write_once(int fd, const struct entry *entry)
{
	ssize_t written;
	do
		written = write(fd, entry->payload, entry->length);
	while (written < 0 && errno == EINTR);
	return written < 0 ? -errno : (int)written;
}

int write_node(int id, const struct entry *entry)
{
	struct timespec now;
	clock_gettime(CLOCK_REALTIME, &now);
	int fd = recently_checked_fd(id, &now);
	if (fd != NO_FD) {
		int result = write_once(fd, entry);
		bool disconnected = result == -ENOTCONN || result == -ECONNABORTED || result == -ENODEV;
		if (!disconnected && result != -EBADF)
			return result;
	}
	fd = open_channel(id, open_for_writing);
	return fd < 0 ? fd : write_once(fd, entry);
}
