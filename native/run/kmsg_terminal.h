/*
 * What /dev/kmsg is under a run that has no mount of its own: a pseudo-terminal, which the server reads.
 * Unlike a FIFO it is a character device, a reader of it steals nothing, and a writer that outlives the
 * server gets an error and not SIGPIPE.
 */
#ifndef ALOGFS_KMSG_TERMINAL_H
#define ALOGFS_KMSG_TERMINAL_H

#include <stdbool.h>

/* In a private /dev, the directory that holds the terminal. */
#define KMSG_TERMINALS ".kmsg"

/* Makes it for the JVMs that follow, which inherit both ends. If that fails, they find none and say so. */
void open_kmsg_terminal(bool dev_is_private);

#endif
