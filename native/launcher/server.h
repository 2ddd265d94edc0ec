/* Starting the server as a child, and learning whether it came up. */
#ifndef ALOGFS_SERVER_H
#define ALOGFS_SERVER_H

#include <sys/types.h>

struct server {
	pid_t pid;
	/* For 'alogfs run': how many of the last arguments are the command. */
	int command_words;
};

/* Starts 'alogfs ARGUMENTS' in a session of its own and returns once it serves. If it ends first, so do we. */
struct server start_server(char *const arguments[], void (*prepare_child)(void));

#endif
