/*
 * What a dump has lost on its way: links have become text files or lead elsewhere, and programs are no longer
 * executable. The dump must not change, so each repair is a file of the same name in a second tree, which is then
 * laid over it.
 */
#ifndef ALOGFS_REPAIRS_H
#define ALOGFS_REPAIRS_H

#include <stdbool.h>

/* Call it first. Tells from the system's programs whether any small file may stand for a link. */
void judge_links_by(const char *system);

/*
 * Fills the empty directory with the source's repairs, and with its directories: those are then ours, so the guest
 * can make files in them whoever owns the dump. Applications and fonts are passed over.
 */
void make_repairs(const char *source, const char *repairs);

/* Copies a regular file to a new one that is executable. Returns false if the first cannot be read. */
bool copy_as_program(int from_directory, const char *from, int to_directory, const char *to);

#endif
