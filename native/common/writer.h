/* Takes an entry to the device by the cheapest way that stores it as its node would. */
#ifndef ALOGFS_WRITER_H
#define ALOGFS_WRITER_H

#include <stdbool.h>

#include "entry.h"

/* The longest payload that the device keeps whole. */
size_t payload_limit(void);

/* Returns the bytes stored, or a negated errno. Changes errno. */
int write_entry(int id, struct entry *entry);

/* Whether a failure means that there is no such log, as opposed to one that refuses us. */
bool means_absent(int result);

#endif
