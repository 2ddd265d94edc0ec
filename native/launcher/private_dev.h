/* The namespaces of 'alogfs run'. */
#ifndef ALOGFS_PRIVATE_DEV_H
#define ALOGFS_PRIVATE_DEV_H

/* Moves this process into a mount namespace whose /dev is the host's, less log and its other spellings. */
void enter_private_dev(void);

/* If that took a user namespace, lets the next program that this process runs mount in it. */
void lend_namespace_capabilities(void);

#endif
