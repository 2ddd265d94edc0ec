/* Running a command so that our own caller cannot tell that we stand in between. */
#ifndef ALOGFS_SUPERVISE_H
#define ALOGFS_SUPERVISE_H

/* Runs the command, passes on the signals that are sent to us, and returns its wait status. */
int supervise(char *const command[]);

/* Ends as a process with this wait status did. */
_Noreturn void exit_like(int status);

#endif
