/* The guest's /dev and /proc, which give it nothing of the host's to act on. */
#ifndef ALOGFS_DEVICES_H
#define ALOGFS_DEVICES_H

/* Mounts both in the guest's root. Call it once the server has furnished the private /dev. */
void mount_dev_and_proc(void);

#endif
