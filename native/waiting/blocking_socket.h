/* Turning the socket of a process that is held in connect() into a blocking one. */
#ifndef ALOGFS_BLOCKING_SOCKET_H
#define ALOGFS_BLOCKING_SOCKET_H

#include <linux/seccomp.h>
#include <stdbool.h>

#include "../common/protocol.h"

#define LOGDW_PATH DEFAULT_SOCKET_DIR "/" WRITE_SOCKET_NAME

/*
 * A file in /dev that says that the command's writers do not wait. It tells an outer run to leave their
 * sockets alone, and tells the JVM that a full queue means drops.
 */
#define NO_WAIT_MARK "socket/.no-wait"

/*
 * Acts only on a datagram socket that is being connected to LOGDW_PATH. Returns false if we may not look
 * at the caller, and so cannot tell. The call stays held.
 */
bool make_logdw_socket_blocking(int listener, const struct seccomp_notif *held);

#endif
