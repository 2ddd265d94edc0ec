/* logd's commands, through its socket or a mount's .command. Failures are negated errnos. */
#ifndef ALOGFS_COMMAND_H
#define ALOGFS_COMMAND_H

#include <sys/types.h>

/* Keeps what fits of the reply, with a NUL, and returns its length. -ENOENT if no commands are taken. */
ssize_t ask(const char *command, char *reply, size_t size);

/* For a reply that is a number, or "success", which counts as 0. */
long ask_number(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
