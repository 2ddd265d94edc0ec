/* Who is writing, as a node would see it, for as few system calls as can be. */
#ifndef ALOGFS_CALLER_H
#define ALOGFS_CALLER_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

pid_t caller_tid(void);

/* False also when it cannot be told cheaply. */
bool is_in_pid_namespace(uint64_t inode);

/* A datagram carries the real uid unless it is told otherwise; a node sees the effective one. */
bool real_uid_is_effective(void);

#endif
