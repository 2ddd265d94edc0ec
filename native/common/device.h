/* How the small commands find a log, and what they advise when they cannot use it. */
#ifndef ALOGFS_DEVICE_H
#define ALOGFS_DEVICE_H

#include <stdbool.h>

struct named_log {
	const char *dir, *name, *path;
	int id; /* LOG_ID_OTHER if it has only a name */
	bool through_sockets;
};

/* Takes a log's name, or a path if it has a slash, and makes its directory the process's device. */
struct named_log choose_log(const char *log);

/* Prints that the verb failed on the log, with the errno's reason and a remedy, and exits with 1. */
_Noreturn void device_failure(const char *verb, const struct named_log *log, int error);

#endif
