/*
 * A file's content in memory that threads read with no lock. Its address is set once and never
 * unmapped: new content takes the place of the old in one step.
 */
#ifndef ALOGFS_VIEW_H
#define ALOGFS_VIEW_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

struct view {
	const size_t size;
	void *_Atomic bytes; /* NULL until something is shown */
};

/* These close the descriptor. If it is negative, or no such file, they show zeros and return false. */
bool show_mapping(struct view *view, int fd);
bool show_copy(struct view *view, int fd);

void show_zeros(struct view *view);

#endif
