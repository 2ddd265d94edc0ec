/*
 * The pid namespace of 'alogfs run --rom'. The server is in it too, so that an entry has the pid that its writer
 * knows. We stay outside as the command's parent, so signals and the exit status pass as under any run.
 */
#ifndef ALOGFS_PID_NAMESPACE_H
#define ALOGFS_PID_NAMESPACE_H

/* Our children are in it from now on. /proc becomes theirs, so we ourselves have no /proc/self any more. */
void start_pid_namespace(void);

/* For a process in it: returns the pid that our caller knows it by. */
const char *pid_outside_namespace(void);

/* Kills whatever is left in it, and returns once that has gone. Our own death has the same effect. */
void end_pid_namespace(void);

#endif
