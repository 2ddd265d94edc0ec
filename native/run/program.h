/* Finding and starting the command of 'alogfs run'. */
#ifndef ALOGFS_PROGRAM_H
#define ALOGFS_PROGRAM_H

/* Becomes the command, inside root if that is not NULL, or fails with a shell's status for that. */
_Noreturn void exec_program(char *const command[], const char *root);

#endif
