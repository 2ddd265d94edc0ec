#include "node_reader.h"

#include <alogfs/logger.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "../common/directory.h"
#include "../common/label.h"
#include "../common/logs.h"

struct node {
	int id;
	size_t header_size;
	long backlog; /* bytes left of what was stored at the start, so that a flood cannot prolong a dump */
	int length;   /* of the next entry, or 0 if none is in hand */
	uint64_t sequence; /* of the next entry */
	bool gets_sequences;
	struct log_msg next;
};

struct kept {
	struct kept *newer;
	int length;
	char bytes[];
};

struct node_reader {
	const struct read_request *request;
	int count, label;
	bool past_backlog;
	bool by_arrival;      /* a sender can give an entry any time, so that orders only what a driver gives */
	uint64_t backlog_end; /* the server's sequence number before any node's backlog was measured */
	struct kept *oldest, *newest; /* the last request->tail entries of the backlog */
	unsigned kept_count;
	struct pollfd files[LOG_ID_MAX];
	struct node nodes[LOG_ID_MAX];
};

static int add_node(struct node_reader *reader, const char *dir, int id)
{
	int fd = open_node(dir, log_name(id), O_RDONLY | O_NONBLOCK);
	if (fd < 0)
		return fd;
	set_label(fd, reader->label);
	struct node *node = &reader->nodes[reader->count];
	reader->files[reader->count++] = (struct pollfd){ .fd = fd, .events = POLLIN };
	bool has_uids = ioctl(fd, LOGGER_SET_VERSION, &(int){ 2 }) == 0;
	node->id = id;
	node->header_size = has_uids ? sizeof(struct logger_entry_v2) : sizeof(struct logger_entry);
	node->gets_sequences = ioctl(fd, PRIVATE_APPEND_SEQUENCE, 0) == 0;
	if (reader->count == 1)
		reader->by_arrival = ioctl(fd, PRIVATE_GET_SEQUENCE, &reader->backlog_end) == 0;
	reader->by_arrival &= node->gets_sequences;
	node->backlog = ioctl(fd, LOGGER_GET_LOG_LEN, 0);
	return node->backlog < 0 ? -errno : 0;
}

/* Logs that the device lacks are empty, as long as it has one of those asked for. */
int open_nodes(struct node_reader **opened, const struct read_request *request, const char *dir)
{
	struct node_reader *reader = calloc(1, sizeof *reader);
	if (!reader)
		return -ENOMEM;
	reader->request = request;
	reader->label = next_reader_label();
	int result = 0;
	for (int id = 0; id < LOG_ID_MAX && (result == 0 || result == -ENOENT); id++)
		if (request->loggers[id].chosen)
			result = add_node(reader, dir, id);
	if (result == 0 || (result == -ENOENT && reader->count > 0)) {
		*opened = reader;
		return 0;
	}
	close_nodes(reader);
	return result;
}

static int fill(struct node *node, int fd)
{
	ssize_t length;
	do
		length = read(fd, node->next.buf, LOGGER_ENTRY_MAX_LEN);
	while (length < 0 && errno == EINTR);
	if (length < 0) {
		node->backlog = 0;
		return errno == EAGAIN ? 0 : -errno;
	}
	if (node->gets_sequences && (size_t)length >= sizeof node->sequence) {
		length -= (ssize_t)sizeof node->sequence;
		memcpy(&node->sequence, node->next.buf + length, sizeof node->sequence);
	}
	node->backlog -= node->backlog < length ? node->backlog : length;
	/* Version 2 has the uid where logd has the log's id. */
	uint32_t uid = node->next.entry.lid;
	int result = widen_header(&node->next, node->header_size, (size_t)length);
	if (result < 0)
		return result;
	if (node->header_size == sizeof(struct logger_entry_v2))
		node->next.entry.uid = uid;
	node->next.entry.lid = (uint32_t)node->id;
	node->length = result;
	return 0;
}

static uint64_t nanoseconds(uint32_t seconds, uint32_t fraction)
{
	return seconds * NS_PER_SEC + fraction;
}

static uint64_t time_of(const struct log_msg *message)
{
	return nanoseconds(message->entry.sec, message->entry.nsec);
}

static uint64_t position_of(const struct node_reader *reader, const struct node *node)
{
	return reader->by_arrival ? node->sequence : time_of(&node->next);
}

/* A stream leaves for later what arrived while the backlogs were measured: an earlier entry may be in none of them. */
static bool is_left_for_later(const struct node_reader *reader, const struct node *node)
{
	bool streams = !(reader->request->mode & ANDROID_LOG_NONBLOCK);
	return streams && reader->by_arrival && !reader->past_backlog && node->sequence > reader->backlog_end;
}

/* Goes round until nothing comes: while one node is read, an older entry may reach one that was empty. */
static int fill_all(struct node_reader *reader)
{
	for (int i = 0, unchanged = 0; unchanged < reader->count; i = (i + 1) % reader->count, unchanged++) {
		struct node *node = &reader->nodes[i];
		if (node->length > 0 || (!reader->past_backlog && node->backlog == 0))
			continue;
		int fd = reader->files[i].fd;
		int result = has_label(fd, reader->label) ? fill(node, fd) : -EBADF;
		if (result < 0)
			return result;
		if (node->length > 0)
			unchanged = 0;
	}
	return 0;
}

/* Returns 0 if there is none now. */
static int take_oldest(struct node_reader *reader, struct log_msg *message)
{
	struct node *oldest = NULL;
	int result = fill_all(reader);
	if (result < 0)
		return result;
	for (struct node *node = reader->nodes; node < reader->nodes + reader->count; node++)
		if (node->length > 0 && (!oldest || position_of(reader, node) < position_of(reader, oldest)))
			oldest = node;
	if (!oldest || is_left_for_later(reader, oldest))
		return 0;
	int length = oldest->length;
	memcpy(message, &oldest->next, (size_t)length + 1);
	oldest->length = 0;
	return length;
}

static int take_selected(struct node_reader *reader, struct log_msg *message)
{
	const struct read_request *request = reader->request;
	uint64_t start = reader->past_backlog ? 0 : nanoseconds(request->start.tv_sec, request->start.tv_nsec);
	int length;
	do
		length = take_oldest(reader, message);
	while (length > 0 && ((request->pid && message->entry.pid != request->pid) || (start && time_of(message) <= start)));
	return length;
}

static void drop_oldest_kept(struct node_reader *reader)
{
	struct kept *oldest = reader->oldest;
	reader->oldest = oldest->newer;
	reader->kept_count--;
	free(oldest);
}

static int keep_tail(struct node_reader *reader, struct log_msg *scratch)
{
	int length;
	while ((length = take_selected(reader, scratch)) > 0) {
		struct kept *kept = malloc(sizeof *kept + (size_t)length + 1);
		if (!kept)
			return -ENOMEM;
		*kept = (struct kept){ NULL, length };
		memcpy(kept->bytes, scratch, (size_t)length + 1);
		*(reader->oldest ? &reader->newest->newer : &reader->oldest) = kept;
		reader->newest = kept;
		if (++reader->kept_count > reader->request->tail)
			drop_oldest_kept(reader);
	}
	return length;
}

static int take_from_backlog(struct node_reader *reader, struct log_msg *message)
{
	int length = reader->request->tail ? keep_tail(reader, message) : take_selected(reader, message);
	if (length != 0 || !reader->oldest)
		return length;
	length = reader->oldest->length;
	memcpy(message, reader->oldest->bytes, (size_t)length + 1);
	drop_oldest_kept(reader);
	return length;
}

int read_nodes(struct node_reader *reader, struct log_msg *message)
{
	int length = reader->past_backlog ? 0 : take_from_backlog(reader, message);
	if (length != 0)
		return length;
	if (reader->request->mode & ANDROID_LOG_NONBLOCK)
		return -EAGAIN;
	reader->past_backlog = true;
	while ((length = take_selected(reader, message)) == 0)
		if (poll(reader->files, (nfds_t)reader->count, -1) < 0 && errno != EINTR)
			return -errno;
	return length;
}

void close_nodes(struct node_reader *reader)
{
	for (int i = 0; i < reader->count; i++)
		close_labelled(reader->files[i].fd, reader->label);
	while (reader->oldest)
		drop_oldest_kept(reader);
	free(reader);
}
