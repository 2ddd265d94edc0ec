/* Whether a private /dev keeps the property_service of the /dev beneath it. */
#ifndef ALOGFS_PROPERTY_SOCKET_H
#define ALOGFS_PROPERTY_SOCKET_H

#include <stdbool.h>

/* True for a dead one, and for that of another server of ours. A live one of Android's init stays. */
bool may_cover_property_socket(const char *socket_dir);

#endif
