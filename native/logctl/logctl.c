/* The logger's ioctls, or what logd has in their place, for shell scripts. */
#include <alogfs/logger.h>
#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "../common/command.h"
#include "../common/device.h"
#include "../common/directory.h"
#include "../common/logs.h"
#include "../common/notice.h"

enum { EXIT_USAGE = 2, LOGD_HEADER_VERSION = 4 };

static const char USAGE[] =
	"Usage: logctl size|len|next|version|flush LOG\n"
	"\n"
	"  size      print the size of the ring, in bytes\n"
	"  len       print the bytes in use\n"
	"  next      print the length of the oldest entry, or 0\n"
	"  version   print the header version that a new reader gets\n"
	"  flush     empty the log\n"
	"\n"
	"LOG is a path, or a name in $ALOGFS_DIR (else /dev/log or /dev/socket) such as main.\n";

static const struct action {
	const char *name;
	unsigned request;
	int access;
	const char *command; /* logd's; for those that it lacks, one that shows that the log is there */
} ACTIONS[] = {
	{ "size", LOGGER_GET_LOG_BUF_SIZE, O_RDONLY, "getLogSize" },
	{ "len", LOGGER_GET_LOG_LEN, O_RDONLY, "getLogSizeUsed" },
	{ "next", LOGGER_GET_NEXT_ENTRY_LEN, O_RDONLY, "getLogSize" },
	{ "version", LOGGER_GET_VERSION, O_RDONLY, "getLogSize" },
	{ "flush", LOGGER_FLUSH_LOG, O_WRONLY, "clear" },
};

static const struct action *find_action(const char *name)
{
	for (size_t i = 0; i < sizeof ACTIONS / sizeof *ACTIONS; i++)
		if (strcmp(name, ACTIONS[i].name) == 0)
			return &ACTIONS[i];
	return NULL;
}

static long ask_node(const struct action *action, const struct named_log *log)
{
	int fd = open_in(log->dir, log->name, action->access | O_NONBLOCK);
	/* Any descriptor tells the size, and most users may only write. */
	if (fd == -EACCES && action->request == LOGGER_GET_LOG_BUF_SIZE)
		fd = open_in(log->dir, log->name, O_WRONLY | O_NONBLOCK);
	if (fd < 0)
		device_failure("open", log, -fd);

	int answer = ioctl(fd, action->request, 0);
	/* ABI 1 has no such ioctl, and only the one header. */
	if (answer < 0 && errno == ENOTTY && action->request == LOGGER_GET_VERSION &&
	    ioctl(fd, LOGGER_GET_LOG_BUF_SIZE, 0) > 0)
		answer = 1;
	return answer < 0 ? -errno : answer;
}

static long first_entry_length(const struct named_log *log)
{
	char packet[LOGGER_ENTRY_MAX_LEN];
	int fd = log->id == LOG_ID_OTHER ? -EINVAL : connect_in(log->dir, READ_SOCKET_NAME, SOCK_SEQPACKET);
	if (fd < 0)
		return fd;
	ssize_t length = send(fd, packet, (size_t)sprintf(packet, "dumpAndClose lids=%d", log->id), MSG_NOSIGNAL);
	if (length >= 0)
		length = recv(fd, packet, sizeof packet, 0);
	return length < 0 ? -errno : length;
}

static long ask_sockets(const struct action *action, const struct named_log *log)
{
	struct notice notice;
	/* Android 9 would take the name for 0, which is main. */
	if (log->id == LOG_ID_OTHER && (!read_notice(log->dir, &notice) || strpbrk(log->name, " \"\\")))
		return -ENOENT;
	long answer = log->id == LOG_ID_OTHER ? ask_number("%s @%s", action->command, log->name) :
						ask_number("%s %d", action->command, log->id);
	if (answer >= 0 && action->request == LOGGER_GET_NEXT_ENTRY_LEN)
		return first_entry_length(log);
	return answer >= 0 && action->request == LOGGER_GET_VERSION ? LOGD_HEADER_VERSION : answer;
}

static int perform(const struct action *action, struct named_log log)
{
	long answer = log.through_sockets ? ask_sockets(action, &log) : ask_node(action, &log);
	bool flushes = action->request == LOGGER_FLUSH_LOG;
	if (answer < 0)
		device_failure(flushes ? "flush" : "query", &log, (int)-answer);
	if (flushes)
		return EXIT_SUCCESS;
	if (printf("%ld\n", answer) < 0 || fflush(stdout) != 0) {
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
	return perform(action, choose_log(argv[2]));
}
