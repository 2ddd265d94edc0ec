/* For 'run --attach pid:N': bringing the /dev of process N, which may be in other namespaces, into ours. */
#ifndef ALOGFS_PROCESS_DEV_H
#define ALOGFS_PROCESS_DEV_H

#include <stdbool.h>

/* Its name in the private /dev. */
#define ATTACHED_DEV ".attached"

/*
 * Call it before the private /dev is made; it does nothing for a DIR of another form. An ordinary user
 * reaches that /dev only from the user namespace that owns it: returns whether we have joined that.
 */
bool acquire_attached_dev(const char *dir);

/* Call it once the private /dev is made, with the host's /dev at this path. */
void bind_attached_dev(const char *hosts_dev);

#endif
