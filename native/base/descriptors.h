/* Passing descriptors to another process, and letting go of those that we inherited. */
#ifndef ALOGFS_DESCRIPTORS_H
#define ALOGFS_DESCRIPTORS_H

#include <sys/types.h>

/* Sends it with one byte. Returns 0, or -1 and sets errno. */
int send_descriptor(int socket, int fd);

/* As recv(), and sets *fd to the descriptor that came with the message, or to -1. */
ssize_t receive_with_descriptor(int socket, void *buffer, size_t size, int flags, int *fd);

/*
 * Runs the opener in a child, which may enter namespaces that we must not, and returns the descriptor that
 * it has returned. That is closed on exec. Returns -1 and sets errno if it has failed.
 */
int open_in_child(int (*opener)(void));

/*
 * Opens /dev/null, with these further flags, for each standard stream that is closed. Otherwise the next
 * file that is opened would be taken for that stream.
 */
void fill_standard_streams(int flags);

/* Closes every descriptor from the lowest on, but for those that are listed. */
void close_descriptors_except(int lowest, const int kept[], size_t kept_count);

#endif
