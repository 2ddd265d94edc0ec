/* A list of logs to read, and the two ways of reading it. */
#ifndef ALOGFS_LOGGER_LIST_H
#define ALOGFS_LOGGER_LIST_H

#include <log/log_read.h>
#include <stdbool.h>

struct logger {
	log_id_t id;
	bool chosen;
};

struct logger_list {
	int mode;
	unsigned tail;
	log_time start;
	pid_t pid;
	struct logger loggers[LOG_ID_MAX];
	/* The first read opens one of these. */
	struct logdr_reader *logdr;
	struct node_reader *nodes;
};

enum { NO_UID = -1 };

/* Opening returns 0, and reading what android_logger_list_read does; failures are negated errnos. */
int open_logdr(struct logger_list *list, const char *sockets, bool ours);
int read_logdr(struct logger_list *list, struct log_msg *message);
void close_logdr(struct logdr_reader *reader);

int open_nodes(struct logger_list *list, const char *dir);
int read_nodes(struct logger_list *list, struct log_msg *message);
void close_nodes(struct node_reader *reader);

/* Gives what a read returned the header of version 4; the caller fills in what it lacked. Returns its new length. */
int widen_header(struct log_msg *message, size_t header_size, size_t length);

#endif
