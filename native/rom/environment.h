/* The guest's environment. */
#ifndef ALOGFS_ENVIRONMENT_H
#define ALOGFS_ENVIRONMENT_H

/* Call it inside the guest's root. The caller's variables stay, but for those that describe the host. */
void set_android_environment(void);

#endif
