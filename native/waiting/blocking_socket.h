/* Turning the socket of a process that is held in connect() into a blocking one. */
#ifndef ALOGFS_BLOCKING_SOCKET_H
#define ALOGFS_BLOCKING_SOCKET_H

#include <linux/seccomp.h>
#include <stdbool.h>

#define LOGDW_PATH "/dev/socket/logdw"

/* A file in the /dev of 'run --no-wait', which tells an outer run to leave that command's sockets alone. */
#define NO_WAIT_MARK ".no-wait"

/*
 * Acts only on a datagram socket that is being connected to LOGDW_PATH. Returns false if we may not look
 * at the caller, and so cannot tell. The call stays held.
 */
bool make_logdw_socket_blocking(int listener, const struct seccomp_notif *held);

#endif
