/*
 * 7-Zip puts the directory that it unpacks to before each absolute link's target, so that /vendor becomes
 * /home/me/dump/system/vendor. The dump may have been moved since, even to another machine.
 */
#ifndef ALOGFS_MOVED_LINKS_H
#define ALOGFS_MOVED_LINKS_H

/* Call it first. Learns that directory from links whose targets are the same in every ROM. */
void find_where_links_were_moved(const char *system);

/* Returns the end of the target that the link had on the device, or NULL if it is unchanged. */
const char *target_before_move(const char *target);

#endif
