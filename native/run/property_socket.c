#include "property_socket.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../common/notice.h"
#include "../common/protocol.h"

/* A datagram socket never reaches a live listener, and only a socket that nobody has open refuses it. */
static bool is_dead_socket(const char *dir, const char *name)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct stat status;
	snprintf(address.sun_path, sizeof address.sun_path, "%s/%s", dir, name);
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	bool dead = lstat(address.sun_path, &status) == 0 && S_ISSOCK(status.st_mode) &&
		    connect(fd, (struct sockaddr *)&address, sizeof address) != 0 && errno == ECONNREFUSED;
	close(fd);
	return dead;
}

static bool is_served_by_us(const char *dir)
{
	struct notice notice;
	int fd = open(text("%s/" NOTICE_NAME, dir), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	bool claimed = read(fd, &notice, sizeof notice) == sizeof notice && notice.flags & NOTICE_SERVES_PROPERTIES;
	close(fd);
	/* A killed server's notice says nothing of a socket that was made since. */
	return claimed && !is_dead_socket(dir, CONTROL_SOCKET_NAME);
}

bool may_cover_property_socket(const char *socket_dir)
{
	return is_dead_socket(socket_dir, PROPERTY_SOCKET_NAME) || is_served_by_us(socket_dir);
}
