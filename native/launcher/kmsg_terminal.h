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

/* Makes it, and leaves both of its ends open across exec. If that fails, the server finds none and says so. */
void open_kmsg_terminal(bool dev_is_private);

/* The words that tell a JVM of it. */
char *kmsg_descriptor_property(void);
char *kmsg_name_property(void);

#endif
