#include "directory.h"

#include <alogfs/logger.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/un.h>
#include <unistd.h>

#include "process_name.h"
#include "scratch.h"

enum { FUSE_MAGIC = 0x65735546 };

struct path {
	char text[PATH_MAX];
};

static const char *chosen;

void choose_directory(const char *dir)
{
	chosen = dir;
}

static bool join(char *path, size_t size, const char *dir, const char *name)
{
	if (strlen(dir) + strlen(name) + 2 > size)
		return false;
	strcpy(stpcpy(stpcpy(path, dir), "/"), name);
	return true;
}

static int open_path(const char *path, int flags)
{
	int fd;
	do
		fd = open(path, flags | O_CLOEXEC | O_NOCTTY);
	while (fd < 0 && errno == EINTR);
	return fd < 0 ? -errno : fd;
}

int open_in(const char *dir, const char *name, int flags)
{
	struct path *path = BORROW(struct path);
	if (!path)
		return -ENOMEM;
	int fd = join(path->text, sizeof path->text, dir, name) ? open_path(path->text, flags) : -ENAMETOOLONG;
	return_scratch(path);
	return fd;
}

/* qemu-user does not pass on the logger's ioctls, so any character device or FUSE file counts too. */
static bool is_node(int fd)
{
	struct stat status;
	struct statfs filesystem;
	return ioctl(fd, LOGGER_GET_LOG_BUF_SIZE, 0) > 0 || (fstat(fd, &status) == 0 && S_ISCHR(status.st_mode)) ||
	       (fstatfs(fd, &filesystem) == 0 && filesystem.f_type == FUSE_MAGIC);
}

int open_node(const char *dir, const char *name, int flags)
{
	int fd = open_in(dir, name, flags);
	if (fd < 0 || is_node(fd))
		return fd;
	close(fd);
	return -ENODEV;
}

/* Nodes that we may not open count, so that the refusal is what gets reported. */
static bool has_nodes(const char *dir)
{
	int fd = open_node(dir, "main", O_WRONLY | O_NONBLOCK);
	if (fd >= 0)
		close(fd);
	return fd >= 0 || fd == -EACCES || fd == -EMFILE || fd == -ENFILE;
}

bool has_sockets(const char *dir)
{
	struct path *path = BORROW(struct path);
	struct stat status;
	bool exists = path && join(path->text, sizeof path->text, dir, WRITE_SOCKET_NAME) && stat(path->text, &status) == 0;
	return_scratch(path);
	return exists && S_ISSOCK(status.st_mode);
}

/* Threads that race here write the same bytes. */
static const char *directory_of_process(const char *pid)
{
	static char nodes[sizeof "/proc//root" DEFAULT_SOCKET_DIR + MOST_PID_DIGITS], sockets[sizeof nodes];
	char root[sizeof nodes];
	strcpy(stpcpy(stpcpy(root, "/proc/"), pid), "/root");
	size_t length = strlen(root);
	memcpy(mempcpy(nodes, root, length), ALOGFS_DEFAULT_DIR, sizeof ALOGFS_DEFAULT_DIR);
	memcpy(mempcpy(sockets, root, length), DEFAULT_SOCKET_DIR, sizeof DEFAULT_SOCKET_DIR);
	/* A mount that was made in a user namespace refuses everyone outside it. */
	return has_sockets(sockets) && (access(nodes, X_OK) != 0 || !has_nodes(nodes)) ? sockets : nodes;
}

const char *device_directory(void)
{
	const char *named = chosen ? chosen : secure_getenv(ALOGFS_DIR_VARIABLE);
	if (named && *named)
		return pid_named_by(named) ? directory_of_process(pid_named_by(named)) : named;
	return has_sockets(DEFAULT_SOCKET_DIR) && !has_nodes(ALOGFS_DEFAULT_DIR) ? DEFAULT_SOCKET_DIR : ALOGFS_DEFAULT_DIR;
}

static int connect_to(const struct sockaddr_un *address, int type)
{
	int fd = socket(AF_UNIX, type | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return -errno;
	while (connect(fd, (const struct sockaddr *)address, sizeof *address) < 0) {
		int error = errno;
		if (error != EINTR) {
			close(fd);
			return -error;
		}
	}
	return fd;
}

/* snprintf would take 2 KB of a signal handler's stack. */
static void put_decimal(char *text, int number)
{
	for (int rest = number; rest >= 10; rest /= 10)
		text++;
	for (text[1] = '\0'; number >= 10; number /= 10)
		*text-- = (char)('0' + number % 10);
	*text = (char)('0' + number);
}

int connect_in(const char *dir, const char *name, int type)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	if (join(address.sun_path, sizeof address.sun_path, dir, name))
		return connect_to(&address, type);
	/* Too long for an address, so open it and connect through /proc/self/fd. */
	int target = open_in(dir, name, O_PATH);
	if (target < 0)
		return target;
	put_decimal(stpcpy(address.sun_path, "/proc/self/fd/"), target);
	int fd = connect_to(&address, type);
	close(target);
	return fd;
}
