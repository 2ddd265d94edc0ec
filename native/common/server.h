/*
 * What the process knows of the server behind its device. There is no lock: threads that look at
 * the same time find the same things, and any of them may publish what it found.
 */
#ifndef ALOGFS_SERVER_H
#define ALOGFS_SERVER_H

#include <stdbool.h>
#include <stdint.h>

enum door {
	DOOR_NODES, /* also when nothing was found */
	DOOR_OUR_SOCKETS,
	DOOR_ANDROID_SOCKETS,
};

struct server {
	enum door door;
	uint64_t instance; /* 0 unless it is ours */
	/* From the notice beside its sockets, as they are now; else 0. */
	unsigned flags;
	uint64_t pid_namespace;
	const struct view *properties; /* of an area, or of nothing yet */
};

/* Only reads memory while our server's sockets are live. Otherwise it looks again every 100 ms. */
struct server current_server(void);

/* Call when a write has failed, or reached another server: looks again. Does nothing within 10 ms of the last look. */
void recheck_server(void);

#endif
