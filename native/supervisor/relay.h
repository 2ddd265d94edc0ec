/*
 * Writes the text of 'run --logcat' to standard error. A JVM that did so itself could be killed
 * between a write and its note of it, and the next would print those lines again.
 *
 * A message is a 64-bit count of all the bytes before it, and up to PIPE_BUF bytes. A new JVM may
 * send bytes again that the relay has already written, and the count lets it skip those.
 * The reply, once the rest are written, is the new count.
 */
#ifndef ALOGFS_RELAY_H
#define ALOGFS_RELAY_H

#include <sys/types.h>

/* Returns the socket to send to. The relay closes ready_fd, whose end the launcher may be waiting for. */
int start_relay(int ready_fd);

/* Its pid may now become another's. */
void forget_if_relay(pid_t reaped);

/* These do nothing if there is none. */
void continue_relay(void);
void stop_relay(void);

#endif
