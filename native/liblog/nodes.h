/* The process's descriptors for the logs. Included by log.c alone, so that the archive exports none of it. */
#include <alogfs/logger.h>
#include <android/log.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/uio.h>
#include <time.h>
#include <unistd.h>

enum {
	RETRY_MILLISECONDS = 10,
	/* Out of the way of a daemon that closes every descriptor and then opens files of its own. */
	PREFERRED_FD = 256,
	NO_FD = 0,
	FUSE_MAGIC = 0x65735546,
};

static const char *const LOG_NAMES[LOG_ID_MAX] = { "main", "radio", "events", "system", "crash" };

/*
 * There is no lock, so fork and signal handlers cannot deadlock. A descriptor, once published, is
 * never closed: another thread may be about to write to it. A remount is put behind the same number.
 */
static struct node {
	atomic_int fd;
	atomic_int open_error; /* of the last attempt, or 0 */
	atomic_uint failed_at;
} nodes[LOG_ID_MAX];

static unsigned milliseconds(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return (unsigned)now.tv_sec * 1000u + (unsigned)(now.tv_nsec / 1000000);
}

/* A plain file with a log's name must not be overwritten. qemu-user passes no ioctl of ours, hence the rest. */
static bool is_log(int fd)
{
	struct stat status;
	struct statfs filesystem;
	return ioctl(fd, LOGGER_GET_LOG_BUF_SIZE, 0) > 0 || (fstat(fd, &status) == 0 && S_ISCHR(status.st_mode)) ||
	       (fstatfs(fd, &filesystem) == 0 && filesystem.f_type == FUSE_MAGIC);
}

/* Returns a descriptor above the standard streams, or a negated errno. */
static int open_node(int id)
{
	char path[PATH_MAX];
	const char *dir = secure_getenv(ALOGFS_DIR_VARIABLE);
	if (!dir || !*dir)
		dir = ALOGFS_DEFAULT_DIR;
	if (strlen(dir) + strlen(LOG_NAMES[id]) + 2 > sizeof path)
		return -ENAMETOOLONG;
	strcpy(stpcpy(stpcpy(path, dir), "/"), LOG_NAMES[id]);
	int first = open(path, O_WRONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	if (first < 0)
		return -errno;
	if (!is_log(first)) {
		close(first);
		return -ENODEV;
	}
	int moved = fcntl(first, F_DUPFD_CLOEXEC, PREFERRED_FD + id);
	if (moved < 0 && first > STDERR_FILENO)
		return first;
	if (moved < 0)
		moved = fcntl(first, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	close(first);
	return moved < 0 ? -EMFILE : moved;
}

/* Opens the node in place of the stale descriptor, or of NO_FD. Returns the one to use, or a negated errno. */
static int connect_node(int id, int stale)
{
	struct node *node = &nodes[id];
	int error = node->open_error;
	if (error && milliseconds() - node->failed_at < RETRY_MILLISECONDS)
		return -error;
	int fresh = open_node(id);
	if (fresh < 0) {
		node->failed_at = milliseconds();
		node->open_error = -fresh;
		return fresh;
	}
	node->open_error = 0;
	/* If a node remembers the number that we were just given, the program has closed its descriptor. */
	for (int other = 0; other < LOG_ID_MAX; other++)
		atomic_compare_exchange_strong(&nodes[other].fd, &(int){ fresh }, NO_FD);
	if (stale != NO_FD)
		dup3(fresh, stale, O_CLOEXEC);
	else if (atomic_compare_exchange_strong(&node->fd, &stale, fresh))
		return fresh;
	close(fresh);
	return stale;
}

static int write_once(int fd, const struct iovec *parts, int count)
{
	ssize_t written;
	do
		written = writev(fd, parts, count);
	while (written < 0 && errno == EINTR);
	return written < 0 ? -errno : (int)written;
}

static bool is_socket(int fd)
{
	struct stat status;
	return fstat(fd, &status) == 0 && S_ISSOCK(status.st_mode);
}

/* Returns the bytes stored, or a negated errno. Changes errno. */
static int write_node(int id, const struct iovec *parts, int count)
{
	int fd = nodes[id].fd;
	if (fd != NO_FD) {
		int result = write_once(fd, parts, count);
		bool disconnected = result == -ENOTCONN || result == -ECONNABORTED || result == -ENODEV;
		if (!disconnected && result != -EBADF)
			return result;
		/* The program has closed our descriptor, so its number is no longer ours to replace. */
		if (result == -EBADF || is_socket(fd)) {
			atomic_compare_exchange_strong(&nodes[id].fd, &fd, NO_FD);
			fd = NO_FD;
		}
	}
	fd = connect_node(id, fd);
	return fd < 0 ? fd : write_once(fd, parts, count);
}
