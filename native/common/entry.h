/* An entry on its way out. */
#ifndef ALOGFS_ENTRY_H
#define ALOGFS_ENTRY_H

#include <alogfs/logger.h>
#include <stddef.h>

/* Android's form of datagram is cut to this. */
enum { LOGD_MAX_PAYLOAD = 4068 };

/* In one piece: FUSE pins a page for each segment of a writev, and a send costs less than a sendmsg. */
struct entry {
	size_t length;   /* of the payload */
	char header[16]; /* room for a datagram's, which ends where the payload starts */
	char payload[LOGGER_ENTRY_MAX_PAYLOAD];
};

#endif
