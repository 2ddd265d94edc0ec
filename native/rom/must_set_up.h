/* The one failure of all the steps that build the guest's root. */
#ifndef ALOGFS_MUST_SET_UP_H
#define ALOGFS_MUST_SET_UP_H

#include "../base/fail.h"
#include "../base/words.h"

/* Fails if the result of a system call on this path is negative. */
static inline void must_set_up(int result, const char *path)
{
	if (result < 0)
		fail("cannot set up %s for --rom: %m. That takes free memory, and the right to mount in a user namespace "
		     "(Docker: --security-opt apparmor=unconfined).", printable(path));
}

#endif
