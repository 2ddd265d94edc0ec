/* Showing the dump's files in the guest's root, repaired, in such a way that no write reaches the dump. */
#ifndef ALOGFS_LAYERS_H
#define ALOGFS_LAYERS_H

/* A tmpfs in the private /dev. It takes all that the guest writes, and ends with the mount namespace. */
#define SCRATCH "/dev/.rom"

/*
 * Makes the target, which must be new, show a directory, a regular file or a link. Anything else, such as a
 * device, is left out.
 */
void show_from_dump(const char *source, const char *target);

#endif
