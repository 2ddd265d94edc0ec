#include "device.h"

#include <alogfs/logger.h>
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *log_path(const char *log)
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
	case ECONNABORTED:
		return "The device was unmounted, or its server died; 'alogfs mount' brings it back.";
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

void device_failure(const char *verb, const char *path)
{
	errx(EXIT_FAILURE, "cannot %s '%s': %s. %s", verb, path, strerror(errno), remedy(errno));
}
