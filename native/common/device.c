#include "device.h"

#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "directory.h"
#include "logs.h"
#include "other_servers.h"

struct named_log choose_log(const char *log)
{
	const char *slash = strrchr(log, '/'), *name = slash ? slash + 1 : log;
	char *given = !slash ? NULL : strndup(log, slash == log ? 1 : (size_t)(slash - log)), *joined = NULL;
	choose_directory(given);
	const char *dir = device_directory();
	if (slash ? !given : asprintf(&joined, "%s/%s", dir, name) < 0)
		errx(EXIT_FAILURE, "out of memory.");
	choose_directory(dir);
	return (struct named_log){ dir, name, slash ? log : joined, log_id(name), has_sockets(dir) };
}

static const char *socket_remedy(int error)
{
	switch (error) {
	case ENOENT:
	case EINVAL:
		return "Check the log's name: a socket directory has main, radio, events, system and crash.";
	case ECONNREFUSED:
	case ECONNRESET:
	case ENOTCONN:
		return "The server behind these sockets has ended; 'alogfs logd' starts one.";
	default:
		return NULL;
	}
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
	case ENODEV:
	case EINVAL:
	case EISDIR:
	case ENXIO:
		return "This is not a log; name one such as main or /dev/log/main.";
	default:
		return "'alogfs status' shows the state of the device.";
	}
}

void device_failure(const char *verb, const struct named_log *log, int error)
{
	const char *advice = log->through_sockets ? socket_remedy(error) : NULL;
	if (!advice && (error == ENOENT || error == ENOTDIR))
		advice = advice_on_other_servers(log->dir);
	errx(EXIT_FAILURE, "cannot %s '%s': %s. %s", verb, log->path, strerror(error), advice ? advice : remedy(error));
}
