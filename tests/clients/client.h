/* What the test clients share. They find the device through ALOGFS_DIR. */
#include "basics.h"

#include <alogfs/logger.h>

union entry_buffer {
	struct logger_entry entry;
	char bytes[LOGGER_ENTRY_MAX_LEN];
};

static inline int try_open_log(const char *name, int flags)
{
	char path[4096];
	snprintf(path, sizeof path, "%s/%s", getenv(ALOGFS_DIR_VARIABLE), name);
	return open(path, flags);
}

static inline int open_log(const char *name, int flags)
{
	int fd = try_open_log(name, flags);
	CHECK(fd >= 0);
	return fd;
}
