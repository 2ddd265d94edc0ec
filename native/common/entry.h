/* An entry on its way out. */
#ifndef ALOGFS_ENTRY_H
#define ALOGFS_ENTRY_H

#include <alogfs/logger.h>
#include <stddef.h>

#include "protocol.h"

/* In one piece: FUSE pins a page for each segment of a writev, and a send costs less than a sendmsg. */
struct entry {
	size_t length;                          /* of the payload */
	char header[sizeof(struct our_header)]; /* room for a datagram's, which ends where the payload starts */
	char payload[LOGGER_ENTRY_MAX_PAYLOAD];
};

#endif
