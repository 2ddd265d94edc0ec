/* The logger's ioctls, for shell scripts. */
#include <alogfs/logger.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { EXIT_USAGE = 2 };

static const char USAGE[] =
	"Usage: logctl size|len|next|version|flush LOG\n"
	"\n"
	"  size      print the size of the ring, in bytes\n"
	"  len       print the bytes in use\n"
	"  next      print the length of the oldest entry, or 0\n"
	"  version   print the header version that a new reader gets\n"
	"  flush     empty the log\n"
	"\n"
	"LOG is a path, or a name in $ALOGFS_DIR (default /dev/log) such as main.\n";

static const struct action {
	const char *name;
	unsigned request;
	int access;
} ACTIONS[] = {
	{ "size", LOGGER_GET_LOG_BUF_SIZE, O_RDONLY },
	{ "len", LOGGER_GET_LOG_LEN, O_RDONLY },
	{ "next", LOGGER_GET_NEXT_ENTRY_LEN, O_RDONLY },
	{ "version", LOGGER_GET_VERSION, O_RDONLY },
	{ "flush", LOGGER_FLUSH_LOG, O_WRONLY },
};

static const struct action *find_action(const char *name)
{
	for (size_t i = 0; i < sizeof ACTIONS / sizeof *ACTIONS; i++)
		if (strcmp(name, ACTIONS[i].name) == 0)
			return &ACTIONS[i];
	return NULL;
}

static const char *path_of(const char *log)
{
	const char *dir = getenv(ALOGFS_DIR_VARIABLE);
	char *path;
	if (strchr(log, '/') || asprintf(&path, "%s/%s", dir && *dir ? dir : ALOGFS_DEFAULT_DIR, log) < 0)
		return log;
	return path;
}

static const char *remedy(int error)
{
	switch (error) {
	case ENOENT:
	case ENOTDIR:
		return "Check the log's name, mount the device with 'alogfs mount', or set ALOGFS_DIR to where it is.";
	case ENOTCONN:
		return "Its server has died; 'alogfs mount' replaces it.";
	case EACCES:
	case EPERM:
		return "Run as root, or as a member of the log's group.";
	case ENOTTY:
	case EINVAL:
	case EISDIR:
	case ENXIO:
		return "This is not a log; name one such as main or /dev/log/main.";
	default:
		return "'alogfs status' shows the state of the device.";
	}
}

static int fail(const char *verb, const char *path)
{
	fprintf(stderr, "logctl: cannot %s '%s': %s. %s\n", verb, path, strerror(errno), remedy(errno));
	return EXIT_FAILURE;
}

static int perform(const struct action *action, const char *path)
{
	int fd = open(path, action->access | O_NONBLOCK | O_NOCTTY);
	/* Any descriptor tells the size, and most users may only write. */
	if (fd < 0 && errno == EACCES && action->request == LOGGER_GET_LOG_BUF_SIZE)
		fd = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY);
	if (fd < 0)
		return fail("open", path);

	int answer = ioctl(fd, action->request, 0);
	/* ABI 1 has no such ioctl, and only the one header. */
	if (answer < 0 && errno == ENOTTY && action->request == LOGGER_GET_VERSION &&
	    ioctl(fd, LOGGER_GET_LOG_BUF_SIZE, 0) > 0)
		answer = 1;
	if (action->request == LOGGER_FLUSH_LOG)
		return answer < 0 ? fail("flush", path) : EXIT_SUCCESS;
	if (answer < 0)
		return fail("query", path);
	if (printf("%d\n", answer) < 0 || fflush(stdout) != 0) {
		perror("logctl: cannot write to standard output");
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	if (argc == 2 && (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0))
		return fputs(USAGE, stdout) < 0;
	if (argc == 2 && strcmp(argv[1], "--version") == 0)
		return puts("logctl " ALOGFS_VERSION) < 0;

	const struct action *action = argc > 1 ? find_action(argv[1]) : NULL;
	if (argc > 1 && !action)
		fprintf(stderr, "logctl: unknown action '%s'\n", argv[1]);
	if (!action || argc != 3) {
		fputs(USAGE, stderr);
		return EXIT_USAGE;
	}
	return perform(action, path_of(argv[2]));
}
