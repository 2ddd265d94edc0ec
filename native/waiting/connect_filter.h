/* The seccomp filter that holds a process in connect() until we have looked at its socket. */
#ifndef ALOGFS_CONNECT_FILTER_H
#define ALOGFS_CONNECT_FILTER_H

#include <linux/seccomp.h>
#include <stdbool.h>

/* Whether this kernel can let a held call go on, replace a descriptor, and say when the last process has gone. */
bool kernel_can_hold_connect(void);

/*
 * Installs the filter in this process and its future children, for good. Returns the listener, or -1 and
 * sets errno: EACCES without CAP_SYS_ADMIN or no_new_privs, EBUSY if the process has a listener already.
 */
int install_connect_filter(void);

/* Whether the call is 32-bit x86's socketcall(), whose arguments are in memory. */
bool is_socketcall(const struct seccomp_data *call);

#endif
