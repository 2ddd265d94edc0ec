/*
 * The descriptors that the process writes to: one for each node, and one for logdw.
 *
 * There is no lock, so fork and signal handlers cannot deadlock. A descriptor, once published, is
 * never closed: another thread may be about to write to it. A new device is put behind the same number.
 */
#ifndef ALOGFS_CHANNEL_H
#define ALOGFS_CHANNEL_H

#include "logs.h"
#include "pause.h"

enum { NO_FD = 0, CHANNEL_LOGDW = LOG_ID_OTHER + 1, CHANNEL_COUNT };

struct channel {
	atomic_int fd;
	_Atomic uint64_t checked_at; /* when the descriptor was last seen to be ours, in nanoseconds */
	_Atomic uint64_t instance;   /* of the server at the other end; 0 unless it is ours */
	atomic_int open_error;       /* of the last attempt, or 0 */
	struct pause since_failure;
};

/* Indexed by a log id, or CHANNEL_LOGDW. */
extern struct channel channels[CHANNEL_COUNT];

/* Returns a new descriptor or a negated errno, and says whose it is. */
typedef int channel_opener(int index, uint64_t *instance);

/* Returns the descriptor to write to, or NO_FD if there is none or the program has closed it. The time is CLOCK_REALTIME's. */
int recently_checked_fd(int index, const struct timespec *time);

/* Opens the channel anew, in place of any descriptor that it still has. Returns the one to use, or a negated errno. */
int open_channel(int index, channel_opener *opener);

/* Only while no other thread writes. */
void close_channels(void);

#endif
