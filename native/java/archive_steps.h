/* The runs of a command that list its classes and archive them. Their files are in the current directory. */
#ifndef ALOGFS_ARCHIVE_STEPS_H
#define ALOGFS_ARCHIVE_STEPS_H

#include <stdbool.h>
#include <sys/types.h>

/* Tells such a run which step it is. The launcher and Java's ClassArchive both act on it. */
#define STEP_VARIABLE "ALOGFS_WRITE_CLASS_ARCHIVE"

#define CLASS_LIST "classes"
#define NEW_ARCHIVE "archive"

/* Writes CLASS_LIST: from the known list, or if that is -1, by rehearsing the command. */
void list_classes(const char *command, int known_list);

/* Writes NEW_ARCHIVE from CLASS_LIST, and returns whether it is whole. */
bool dump_classes(const char *command);

/* The JVM's options for a step, ending with NULL. */
char *const *options_of_step(const char *step);

/* The directory from which a step takes the jars. */
const char *jars_of_step(const char *step);

/* As fork(), but the child is killed when we die. */
pid_t fork_mortal(void);

#endif
