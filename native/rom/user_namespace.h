/* The user namespaces of 'alogfs run --rom', in which the caller is root. */
#ifndef ALOGFS_USER_NAMESPACE_H
#define ALOGFS_USER_NAMESPACE_H

#include <stdbool.h>

/*
 * Moves this process into a new one, and into these other new namespaces, which that one owns. An ordinary user
 * has one id there. Root keeps every id, so that it can read any user's dump, and a daemon can take its own uid.
 */
void enter_user_namespace(int other_namespaces);

/* Returns whether root is the only user in the one that this process is in. */
bool root_is_only_user(void);

#endif
