/* The guest's root: the dump's parts, each where Android has it. */
#ifndef ALOGFS_TREE_H
#define ALOGFS_TREE_H

#include "dump.h"
#include "layers.h"

/* The JVM reads the ROM's properties and event tags here. */
#define GUEST_ROOT SCRATCH "/root"

/* Call it once the private /dev is made. */
void assemble_tree(const struct dump *dump);

/* Call it inside that root, where the dump's links can be followed. Adds what init would have made. */
void complete_tree(void);

#endif
