/*
 * Holds a server's descriptors, and starts another JVM when one dies. It knows nothing of what they
 * are for. A JVM talks to it on a socket, one message for each of these:
 *
 *   check          it has opened its jars: signals the eventfd that comes with it if those are the
 *                  server's own, and kills it otherwise
 *   keep NAME      holds the descriptor that comes with it, for every later JVM
 *   remove PATH    notes something to remove, and
 *   unmount PATH   something to unmount, if no JVM can be started to do that
 *   detach N       lets go of the directory, and of the standard streams up to N
 *   ready          from now on the JVM is replaced when it dies
 *   irreplaceable  it is ready, but the server ends with it
 *   ending         it is cleaning up: closes the descriptors, and the server ends with it
 *
 * Before we pass on a signal to end, we send a byte back. Any other signal is just the JVM's death.
 */
#ifndef ALOGFS_SUPERVISOR_H
#define ALOGFS_SUPERVISOR_H

/* Ends as the last JVM does. Each reports to ready_fd, unless that is -1. */
_Noreturn void become_supervisor(char *const arguments[], int ready_fd);

#endif
