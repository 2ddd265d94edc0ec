/* Small questions about files. As with text(), what they return is never freed. */
#ifndef ALOGFS_FILES_H
#define ALOGFS_FILES_H

#include <stdbool.h>
#include <stddef.h>

/* Whether the name is taken, if only by a link that leads nowhere. */
bool is_taken(const char *path);

/* Whether it is a regular file, or a link to one. */
bool leads_to_file(const char *path);

/* Returns base/relative if that is a directory and no link is on the way. Else NULL. */
char *directory_in(const char *base, const char *relative);

/* Returns a link's target, or NULL for anything else. */
char *link_target(const char *path);

/* These two return a sorted list that ends in NULL. A pattern is the shell's, braces included. */
char **names_in(const char *directory);
char **paths_matching(const char *pattern);

/*
 * Returns the first file of this name that access() allows in this mode, in directories that have colons between
 * them, or NULL. A path is taken as it is, whatever its mode.
 */
const char *find_along(const char *directories, const char *name, int mode);

/* Returns the file that execvp would run, or NULL. */
const char *find_program(const char *name);

/* Reads the start of a regular file, and fills the rest of the buffer with NULs, at least one. Returns the length. */
size_t read_start(const char *path, char *buffer, size_t size);

/* Creates the file if need be. Returns 0, or -1 and sets errno. */
int write_file(const char *path, const char *content);

/* As mkdir -p, with this mode for each that is new. The caller finds out if it has failed. */
void make_directories(const char *path, unsigned mode);

#endif
