/*
 * Serves the connect filter's listener, for as long as any process has the filter.
 *
 * A process of its own does that, since without a listener the held calls would fail: it goes on while the
 * launcher is stopped, and after the launcher's end for the children that outlive it. But where Yama is on,
 * only an ancestor may look into a process. So it hands a call that it may not look at to a thread of the
 * launcher.
 */
#ifndef ALOGFS_CONNECT_WATCHER_H
#define ALOGFS_CONNECT_WATCHER_H

/* Call it with all signals blocked. */
void start_connect_watcher(int listener);

/* Reaps the watcher, unless processes of the command still need it, or none was started. */
void leave_connect_watcher(void);

#endif
