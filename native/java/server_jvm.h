/* Starting the JVM that serves, and telling it what only we can know or make. */
#ifndef ALOGFS_SERVER_JVM_H
#define ALOGFS_SERVER_JVM_H

#include <sys/types.h>

/* Gives the next JVM logdw's socket, if it is to serve sockets and we can make one with a longer queue. */
void make_logdw_socket_for_jvm(char *const arguments[]);

/* Becomes the JVM. It reports to ready_fd when it serves, unless that is -1. */
_Noreturn void exec_server(char *const arguments[], int ready_fd, pid_t launcher);

#endif
