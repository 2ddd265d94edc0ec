/* 'alogfs run': makes the private /dev, starts the server, runs the command, and ends the server. */
#ifndef ALOGFS_RUN_H
#define ALOGFS_RUN_H

/* The arguments start with "run". Ends as the command does. */
_Noreturn void run(int count, char *const arguments[]);

#endif
