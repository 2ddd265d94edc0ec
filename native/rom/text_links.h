/* Symbolic links that git, or a file system without links, has turned into small files that hold the target. */
#ifndef ALOGFS_TEXT_LINKS_H
#define ALOGFS_TEXT_LINKS_H

#include <stdbool.h>
#include <sys/stat.h>

/* Rules out most files without opening them. */
bool could_be_text_link(const struct stat *status);

/*
 * Returns the target if this regular file stands for a link, else NULL. Nothing marks such a file, so a
 * setting could be taken for one. The test is strict unless the file is among programs or libraries.
 */
char *text_link_target(int directory, const char *name, bool is_among_code);

#endif
