/* A datagram socket that queues enough for writers who never wait. */
#ifndef ALOGFS_LONG_QUEUE_H
#define ALOGFS_LONG_QUEUE_H

/* What Android 15 gives logd. */
enum { LONG_QUEUE = 2400 };

/* Returns one that is not yet bound, or -1 where we may not make it, or need not. */
int long_queue_socket(void);

#endif
