/* Making a command's class archive, the first time that it starts in some place or with some Java. */
#ifndef ALOGFS_WARM_UP_H
#define ALOGFS_WARM_UP_H

/*
 * Call it first, outside any namespace of ours. It prints nothing, cannot fail, and returns only when all
 * that it has started has ended: work in the background would outlive a short command, and would take a
 * core from a new server just when its first burst comes.
 */
void warm_up_if_needed(const char *command);

#endif
