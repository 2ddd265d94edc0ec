/* The signals that a process which stands in for a JVM must take. */
#ifndef ALOGFS_SIGNALS_H
#define ALOGFS_SIGNALS_H

/*
 * Blocks SIGCHLD and the signals that a JVM acts on, and returns a signalfd for them. One that our caller
 * ignores, as nohup does, stays ignored.
 */
int watch_signals(void);

/* Waits for one of them. Returns its number, or 0 if it was only a child's change. */
int next_signal(int watched);

/* In a child: gives it the mask that our caller gave us. */
void unblock_signals(void);

#endif
