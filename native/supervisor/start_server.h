/* Starting the server as a child, and learning whether it came up. */
#ifndef ALOGFS_START_SERVER_H
#define ALOGFS_START_SERVER_H

#include <sys/types.h>

struct server {
	pid_t pid;
	/* For 'alogfs run': how many of the last arguments are the command. */
	int command_words;
};

/*
 * Starts 'alogfs ARGUMENTS' in a session of its own, and returns once it serves. If it ends first,
 * so do we. prepare_child, if not NULL, runs in the child.
 */
struct server start_server(char *const arguments[], void (*prepare_child)(void));

/* Becomes the server, which reports to this descriptor when it is ready, if it is not -1. */
_Noreturn void serve(char *const arguments[], int ready_fd);

/* Returns once it has cleaned up and ended. */
void stop_server(struct server server);

#endif
