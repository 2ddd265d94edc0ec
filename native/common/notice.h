/* What our server says of itself in .alogfs: see docs/protocol.md. */
#ifndef ALOGFS_NOTICE_H
#define ALOGFS_NOTICE_H

#include <stdbool.h>
#include <stdint.h>

struct notice {
	char magic[8];
	uint64_t instance;
	uint32_t flags, unused;
	uint64_t pid_namespace;
	char spare[96];
	char socket_directory[128];
};

enum { NOTICE_LIVE = 1, NOTICE_SENDING_IS_WRITING = 2, NOTICE_HAS_STORE = 4, NOTICE_SERVES_PROPERTIES = 8 };

/* Returns false, with the notice all zeros, unless the directory is that of a server of ours. */
bool read_notice(const char *dir, struct notice *notice);

/*
 * Reads the directory's notice, and returns where its server's sockets are: there, in a directory
 * whose name lives in the notice, or in /dev/socket. NULL if it has none that we can reach.
 */
const char *find_sockets(const char *dir, struct notice *notice);

#endif
