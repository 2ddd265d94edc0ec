/* Running a command so that our own caller cannot tell that we stand in between. */
#ifndef ALOGFS_COMMAND_H
#define ALOGFS_COMMAND_H

#include <sys/types.h>

#include "../waiting/waiting.h"

/* Makes this process the command, or ends it. */
typedef void exec_function(char *const command[]);

/*
 * Runs the command in a child. Passes on the signals that are sent to us, adopts its orphans, and returns
 * its wait status. The server is a child of ours that is left alone.
 */
int run_command(char *const command[], exec_function *exec, enum waiting waiting, pid_t server);

#endif
