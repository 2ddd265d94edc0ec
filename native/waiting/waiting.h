/*
 * Making Android's writers wait for the server. Their liblog sends on a non-blocking socket, and drops what does
 * not fit. So the command gets a filter that holds each connect(), and we make logdw's socket a blocking one.
 */
#ifndef ALOGFS_WAITING_H
#define ALOGFS_WAITING_H

enum waiting {
	WAIT_NEVER,
	/* Unless that would cost a user other than root their setuid programs. */
	WAIT_IF_HARMLESS,
	WAIT_ALWAYS,
};

/*
 * For the command's process, before exec. Sends the filter's listener, if it installs one, on this socket, and
 * closes that. Says so on standard error if writers cannot be made to wait.
 */
void make_writers_wait(enum waiting waiting, int to_launcher);

/* For the launcher: serves the listener that comes on this socket, if one does, and closes the socket. */
void serve_connect_listener(int from_command);

#endif
