/*
 * Memory for whatever is too large for the stack while an entry is written: the entry, a path, a line of
 * output. A crash handler logs from a stack of 8 KB, of which the kernel's signal frame takes about half.
 * malloc would not do, since the crash may have been inside it. Nothing here takes a lock or changes errno.
 */
#ifndef ALOGFS_SCRATCH_H
#define ALOGFS_SCRATCH_H

#include <stddef.h>

enum { SCRATCH_SIZE = 5 * 1024 };

/* Returns SCRATCH_SIZE bytes with any content, or NULL if there is no memory. */
void *borrow_scratch(void);

/* As borrow_scratch, for one object of this type. */
#define BORROW(type) ({ _Static_assert(sizeof(type) <= SCRATCH_SIZE, "it must fit"); (type *)borrow_scratch(); })

/* Does nothing with NULL. */
void return_scratch(void *scratch);

#endif
