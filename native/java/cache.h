/*
 * The directories that hold class archives. An archive is code, so only someone who can already choose
 * our code may be able to write one: the owner of the tree in its lib/cache, and each user in a
 * directory of their own. Files are opened first and judged afterwards, so that the directories above
 * them need not be trusted. Descriptors are closed on exec, and -1 stands for none.
 */
#ifndef ALOGFS_CACHE_H
#define ALOGFS_CACHE_H

/* In the order in which they are tried. */
enum cache { TREES_CACHE, USERS_CACHE, CACHE_COUNT };

/* Opens a file of the cache for reading, unless someone else could have written it. */
int open_cached(enum cache cache, const char *name);

/*
 * Makes and opens an empty directory inside the cache, in which to make the archive of this name. Fails
 * with EEXIST while another process is at that work, and for some minutes after one has failed at it.
 */
int claim_work_directory(enum cache cache, const char *archive);

/* Removes the files in a directory. */
void empty_directory(int parent, const char *name);

/* Makes room for one more archive of the command, and removes the work directories that were given up. */
void prune_cache(const char *directory, const char *command);

#endif
