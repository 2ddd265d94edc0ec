/* Where the device is, and reaching the names in its directory. Failures are negated errnos. */
#ifndef ALOGFS_DIRECTORY_H
#define ALOGFS_DIRECTORY_H

#include <stdbool.h>

#include "protocol.h"

/* For a command that is given a path: this directory stands in for $ALOGFS_DIR. */
void choose_directory(const char *dir);

/* The named directory; else /dev/log, unless only /dev/socket holds a device. */
const char *device_directory(void);

bool has_sockets(const char *dir);

/* These return a close-on-exec descriptor. */
int open_in(const char *dir, const char *name, int flags);
int connect_in(const char *dir, const char *name, int type);

/* As open_in, but answers -ENODEV for a plain file, which must not be taken for the device's. */
int open_node(const char *dir, const char *name, int flags);

#endif
