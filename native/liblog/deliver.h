/* The last step of every write. */
#ifndef ALOGFS_DELIVER_H
#define ALOGFS_DELIVER_H

#include "../common/entry.h"

/* Writes the entry, or does what stands in for a missing log. Leaves errno alone. */
int deliver(int id, struct entry *entry);

#endif
