/* The little that the launcher must know of a command line before Java has parsed it. */
#ifndef ALOGFS_OPTIONS_H
#define ALOGFS_OPTIONS_H

#include <stdbool.h>

/*
 * The value of an option, "" for one that takes none, or NULL if it is absent. The arguments start
 * with the subcommand; those of the command that 'run' runs do not count.
 */
const char *option(char *const arguments[], const char *name);

#endif
