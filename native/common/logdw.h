/* Writing through the socket logdw. */
#ifndef ALOGFS_LOGDW_H
#define ALOGFS_LOGDW_H

#include "entry.h"
#include "server.h"

/* Waits while the server's queue is full. Returns the bytes that it will store, or a negated errno. */
int send_entry(const struct server *server, int id, struct entry *entry);

#endif
