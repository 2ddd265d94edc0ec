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
	_Atomic uint64_t instance; /* of the server at the other end; 0 unless it is ours */
	atomic_int open_error;     /* of the last attempt, or 0 */
	struct pause since_failure;
};

/* Indexed by a log id, or CHANNEL_LOGDW. */
extern struct channel channels[CHANNEL_COUNT];

/* Returns a new descriptor or a negated errno, and says whose it is. */
typedef int channel_opener(int index, uint64_t *instance);

/* Opens the channel in place of the stale descriptor, or of NO_FD. Returns the one to use, or a negated errno. */
int open_channel(int index, int stale, channel_opener *opener);

/* For when the program has closed the descriptor, so that its number is no longer ours to replace. */
void disown_channel(int index, int fd);

/* Only while no other thread writes. */
void close_channels(void);

#endif
