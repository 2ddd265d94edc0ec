/* The first process of a pid namespace inherits every orphan, and a JVM would leave them all as zombies. */
#ifndef ALOGFS_REAPER_H
#define ALOGFS_REAPER_H

/* Returns in a child. This process stays to reap, passes signals on to the child, and ends as that does. */
void leave_reaper_behind(void);

#endif
