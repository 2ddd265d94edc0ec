/*
 * Tells a descriptor that we keep from one that has taken its number. A daemon may close every descriptor,
 * ours among them, and then open its own: we must not write to those, read from them or close them.
 *
 * The label is the open file's F_SETSIG, which has no effect without O_ASYNC. Reading it back is the
 * cheapest of system calls, whereas an fstat of a node would ask the server. Programs that do use
 * F_SETSIG take the first few real-time signals, so these are later ones.
 */
#ifndef ALOGFS_LABEL_H
#define ALOGFS_LABEL_H

#include <stdbool.h>

enum { FIRST_READER_LABEL = 40, FIRST_CHANNEL_LABEL = 48 };

void set_label(int fd, int label);

/* Where labels cannot be set or read, as under some seccomp filters, any open descriptor passes. */
bool has_label(int fd, int label);

#endif
