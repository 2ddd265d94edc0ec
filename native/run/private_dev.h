/* The namespaces of 'alogfs run'. */
#ifndef ALOGFS_PRIVATE_DEV_H
#define ALOGFS_PRIVATE_DEV_H

#include <stdbool.h>

/*
 * Moves this process into a mount namespace whose /dev is the host's, less what the server is to put
 * there. For the sockets alone, it stays where it is if no namespace is allowed and it may write to /dev.
 * The directory is that of --attach, or NULL. Returns whether it has moved.
 */
bool enter_private_dev(bool map_root, bool sockets_only, const char *attached_dir);

/* The same for --rom, as root in a user namespace. Nothing of the host's is in /dev/socket, nor are its properties. */
void enter_private_dev_for_rom(const char *attached_dir);

/* If that took a user namespace, lets the next program that this process runs mount in it. */
void lend_namespace_capabilities(void);

#endif
