/*
 * Daemons such as rild and installd take a uid of their own at the start, give it their directories, and exit if
 * they cannot. An ordinary user's namespace has no id but root's.
 */
#ifndef ALOGFS_ID_CHANGES_H
#define ALOGFS_ID_CHANGES_H

/* From now on setuid, setgroups, chown and their kin succeed and do nothing, in this process and its children. */
void ignore_id_changes(void);

#endif
