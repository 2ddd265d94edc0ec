#include "channel.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* A daemon may close every descriptor and open files of its own. Those get low numbers, so we will not write to them. */
enum { PREFERRED_FD = 256 };

struct channel channels[CHANNEL_COUNT];

/* Returns a descriptor above the standard streams, or a negated errno. */
static int move_aside(int first, int index)
{
	if (first < 0)
		return first;
	int moved = fcntl(first, F_DUPFD_CLOEXEC, PREFERRED_FD + index);
	if (moved < 0 && first > STDERR_FILENO)
		return first;
	if (moved < 0)
		moved = fcntl(first, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	close(first);
	return moved < 0 ? -EMFILE : moved;
}

void disown_channel(int index, int fd)
{
	atomic_compare_exchange_strong(&channels[index].fd, &fd, NO_FD);
}

static int publish(int index, int stale, int fresh)
{
	/* If a channel remembers the number that we were just given, the program has closed its descriptor. */
	for (int other = 0; other < CHANNEL_COUNT; other++)
		disown_channel(other, fresh);
	if (stale != NO_FD && stale != fresh) {
		dup3(fresh, stale, O_CLOEXEC);
	} else {
		stale = NO_FD;
		if (atomic_compare_exchange_strong(&channels[index].fd, &stale, fresh))
			return fresh;
	}
	close(fresh);
	return stale;
}

int open_channel(int index, int stale, channel_opener *opener)
{
	struct channel *channel = &channels[index];
	int error = channel->open_error;
	if (error && !has_lasted(&channel->since_failure, RETRY_MILLISECONDS))
		return -error;
	uint64_t instance;
	int fresh = move_aside(opener(index, &instance), index);
	if (fresh < 0) {
		start_pause(&channel->since_failure);
		channel->open_error = -fresh;
		return fresh;
	}
	channel->open_error = 0;
	int fd = publish(index, stale, fresh);
	channel->instance = instance;
	return fd;
}

void close_channels(void)
{
	for (int index = 0; index < CHANNEL_COUNT; index++) {
		int fd = atomic_exchange(&channels[index].fd, NO_FD);
		channels[index].instance = 0;
		if (fd != NO_FD)
			close(fd);
	}
}
