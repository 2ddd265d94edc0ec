/* The chroot of 'alogfs run --root'. */
#ifndef ALOGFS_ROOT_H
#define ALOGFS_ROOT_H

/* Returns the directory's real path, or fails if no command could run in it. */
char *check_root(const char *given);

/* Moves this process into the root, with our /dev and /proc there, and writes nothing to it. */
void enter_root(const char *root);

#endif
