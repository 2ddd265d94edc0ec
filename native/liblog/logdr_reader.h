/* Reads through the socket logdr, where the server selects and orders the entries. */
#ifndef ALOGFS_LOGDR_READER_H
#define ALOGFS_LOGDR_READER_H

#include "reading.h"

struct logdr_reader;

/* Opening returns 0, and reading what android_logger_list_read does; failures are negated errnos. */
int open_logdr(struct logdr_reader **opened, const struct read_request *request, const char *sockets, bool ours);
int read_logdr(struct logdr_reader *reader, struct log_msg *message);
void close_logdr(struct logdr_reader *reader);

#endif
