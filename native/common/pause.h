/* Spaces out attempts, with no system call and no lock. All zeros is a pause that is over. */
#ifndef ALOGFS_PAUSE_H
#define ALOGFS_PAUSE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>

/* How long a missing device is taken to stay missing. */
enum { RETRY_MILLISECONDS = 10 };

struct pause {
	atomic_uint since;
};

static inline unsigned milliseconds(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return (unsigned)now.tv_sec * 1000u + (unsigned)(now.tv_nsec / 1000000);
}

static inline void start_pause(struct pause *pause)
{
	pause->since = milliseconds();
}

static inline bool has_lasted(struct pause *pause, unsigned duration)
{
	unsigned since = pause->since;
	return since == 0 || milliseconds() - since >= duration;
}

#endif
