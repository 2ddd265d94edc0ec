#include "channel.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "label.h"

/*
 * Checking a descriptor's label before each write would add a system call to each. But the kernel hands out
 * the lowest free number, so a program that has closed all its descriptors must open N before one has the
 * number N, and that takes time. So ours get high numbers, and a check holds for less time than that many
 * calls of dup, the quickest way to open one, would take. Still higher numbers would make each fork dearer.
 */
enum { NUMBER_LIMIT = 4096, NANOSECONDS_PER_OPEN = 50 };

struct channel channels[CHANNEL_COUNT];

static int preferred_number(int index)
{
	struct rlimit limit;
	bool is_low = getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < NUMBER_LIMIT;
	return (is_low ? (int)limit.rlim_cur : NUMBER_LIMIT) - CHANNEL_COUNT + index;
}

/* Returns a descriptor above the standard streams, as high as there is room for, or a negated errno. */
static int move_aside(int first, int index)
{
	if (first < 0)
		return first;
	int moved = -1;
	for (int lowest = preferred_number(index); moved < 0 && lowest > first && lowest > STDERR_FILENO; lowest /= 2)
		moved = fcntl(first, F_DUPFD_CLOEXEC, lowest);
	if (moved < 0 && first > STDERR_FILENO)
		return first;
	if (moved < 0)
		moved = fcntl(first, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
	close(first);
	return moved < 0 ? -EMFILE : moved;
}

static void disown(int index, int fd)
{
	atomic_compare_exchange_strong(&channels[index].fd, &fd, NO_FD);
}

static int checked_fd(int index)
{
	int fd = channels[index].fd;
	if (fd == NO_FD || has_label(fd, FIRST_CHANNEL_LABEL + index))
		return fd;
	disown(index, fd);
	return NO_FD;
}

int recently_checked_fd(int index, const struct timespec *time)
{
	struct channel *channel = &channels[index];
	uint64_t now = (uint64_t)time->tv_sec * 1000000000 + (uint64_t)time->tv_nsec;
	/* Read before the descriptor, or it could be the age of a check on a newer one. */
	int64_t age = (int64_t)(now - channel->checked_at);
	int fd = channel->fd;
	/* The age is a little below 0 if another thread has just checked, and far below if the clock was set back. */
	int64_t validity = (int64_t)fd * NANOSECONDS_PER_OPEN;
	if (age > -validity && age < validity)
		return fd;
	fd = checked_fd(index);
	if (fd != NO_FD)
		channel->checked_at = now;
	return fd;
}

static int publish(int index, int fresh)
{
	/* If a channel remembers the number that we were just given, the program has closed its descriptor. */
	for (int other = 0; other < CHANNEL_COUNT; other++)
		disown(other, fresh);
	set_label(fresh, FIRST_CHANNEL_LABEL + index);
	int stale = checked_fd(index);
	if (stale != NO_FD) {
		if (dup3(fresh, stale, O_CLOEXEC) >= 0) {
			close(fresh);
			return stale;
		}
		/* The program has lowered its limit below the stale number, which must stay open all the same. */
		disown(index, stale);
	}
	int published = NO_FD;
	if (atomic_compare_exchange_strong(&channels[index].fd, &published, fresh))
		return fresh;
	close(fresh);
	return published;
}

int open_channel(int index, channel_opener *opener)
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
	int fd = publish(index, fresh);
	channel->instance = instance;
	return fd;
}

void close_channels(void)
{
	for (int index = 0; index < CHANNEL_COUNT; index++) {
		int fd = checked_fd(index);
		channels[index].fd = NO_FD;
		channels[index].instance = 0;
		if (fd != NO_FD)
			close(fd);
	}
}
