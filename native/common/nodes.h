/* Writing through the nodes. */
#ifndef ALOGFS_NODES_H
#define ALOGFS_NODES_H

#include "entry.h"

/* Gives LOG_ID_OTHER its name. */
void name_other_node(const char *name);

/* Returns the bytes stored, or a negated errno. */
int write_node(int id, const struct entry *entry);

#endif
