/* The logger's ioctls, for shell scripts. */
#include <alogfs/logger.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../common/device.h"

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

static int perform(const struct action *action, const char *path)
{
	int fd = open(path, action->access | O_NONBLOCK | O_NOCTTY);
	/* Any descriptor tells the size, and most users may only write. */
	if (fd < 0 && errno == EACCES && action->request == LOGGER_GET_LOG_BUF_SIZE)
		fd = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY);
	if (fd < 0)
		device_failure("open", path);

	int answer = ioctl(fd, action->request, 0);
	/* ABI 1 has no such ioctl, and only the one header. */
	if (answer < 0 && errno == ENOTTY && action->request == LOGGER_GET_VERSION &&
	    ioctl(fd, LOGGER_GET_LOG_BUF_SIZE, 0) > 0)
		answer = 1;
	bool flushes = action->request == LOGGER_FLUSH_LOG;
	if (answer < 0)
		device_failure(flushes ? "flush" : "query", path);
	if (flushes)
		return EXIT_SUCCESS;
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
	return perform(action, log_path(argv[2]));
}
