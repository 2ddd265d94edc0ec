/* Letting our caller see what became of our child, as if it had happened to us. */
#ifndef ALOGFS_EXIT_LIKE_H
#define ALOGFS_EXIT_LIKE_H

/* Stops or ends this process as the signal would, though it is blocked. */
void take_default_action(int signal_number);

/* Ends as a process with this wait status did. */
_Noreturn void exit_like(int status);

#endif
