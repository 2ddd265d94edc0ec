/* Showing the files of one directory in another, which is on a tmpfs of ours. */
#ifndef ALOGFS_BINDS_H
#define ALOGFS_BINDS_H

/*
 * Covers a directory with an empty tmpfs, and returns a path that still leads to what was there. Until
 * finish_cover(), a recursive bind of that path leaves the tmpfs out. Returns NULL and sets errno if it fails.
 * The name is what the mount table shows as the source.
 */
char *start_cover(const char *directory, const char *name);
int finish_cover(const char *directory);

/* Makes target a copy of a link, or a bind of anything else. Returns 0, or -1 and sets errno. */
int bind_or_copy_link(const char *source, const char *target);

/*
 * Leaves the mounts below this one as they are. A device can still be written, but its mode and owner are safe.
 * Returns 0, or -1 and sets errno.
 */
int make_read_only(const char *mount_point);

/* Such a bind gives no access to devices. Returns 0, or -1 and sets errno. */
int bind_read_only(const char *source, const char *target);

#endif
