/* Reads through the nodes, and does what logd would: merges by time, and selects. */
#ifndef ALOGFS_NODE_READER_H
#define ALOGFS_NODE_READER_H

#include "reading.h"

struct node_reader;

/* Opening returns 0, and reading what android_logger_list_read does; failures are negated errnos. */
int open_nodes(struct node_reader **opened, const struct read_request *request, const char *dir);
int read_nodes(struct node_reader *reader, struct log_msg *message);
void close_nodes(struct node_reader *reader);

#endif
