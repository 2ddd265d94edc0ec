/* The list of logs that Android's reading functions take. */
#ifndef ALOGFS_LOGGER_LIST_H
#define ALOGFS_LOGGER_LIST_H

#include "reading.h"

struct logger_list {
	struct read_request request;
	/* The first read opens one of these. */
	struct logdr_reader *logdr;
	struct node_reader *nodes;
};

#endif
