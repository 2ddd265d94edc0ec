/* The server's properties, and the levels among them. */
#ifndef ALOGFS_PROPERTIES_H
#define ALOGFS_PROPERTIES_H

#include <stdbool.h>
#include <stddef.h>

enum { NO_LEVEL = -1 };

/* The lowest priority that log.tag.TAG, log.tag or their persist. forms let pass, or NO_LEVEL. */
int level_of(const char *tag, size_t length);

/* The case does not matter, as for all of Android's boolean properties. */
bool property_equals(const char *name, const char *value);

#endif
