/* What the two readers have in common: the request that they serve, and the header that they give. */
#ifndef ALOGFS_READING_H
#define ALOGFS_READING_H

#include <log/log_read.h>
#include <stdbool.h>

struct logger {
	log_id_t id;
	bool chosen;
};

struct read_request {
	int mode;
	unsigned tail;
	log_time start;
	pid_t pid;
	struct logger loggers[LOG_ID_MAX];
};

/* Returns the label for a new reader's descriptors: see label.h. It differs from those of the last few readers. */
int next_reader_label(void);

/* Leaves alone a descriptor that the program has closed, whose number may be another's by now. */
void close_labelled(int fd, int label);

/*
 * Turns the header of the entry in the message into one of version 4, and returns the entry's new
 * length or -EBADMSG. If the old header had no uid, that is -1. If it had no log id, the caller sets it.
 */
int widen_header(struct log_msg *message, size_t header_size, size_t length);

#endif
