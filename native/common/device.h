/* How the small commands find a log, and what they advise when they cannot use it. */
#ifndef ALOGFS_DEVICE_H
#define ALOGFS_DEVICE_H

/* The path for a log's name; one with a slash is a path already. */
const char *log_path(const char *log);

/* Prints that the verb failed on the path, with errno's reason and a remedy, and exits with 1. */
_Noreturn void device_failure(const char *verb, const char *path);

#endif
