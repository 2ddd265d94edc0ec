/* The start of a property area. PropertyArea.java draws the whole, and properties.c reads it. */
#ifndef ALOGFS_PROPERTY_AREA_H
#define ALOGFS_PROPERTY_AREA_H

#include <stdbool.h>
#include <stdint.h>

#include "protocol.h"

struct area_header {
	uint32_t used, serial, magic, version, front_used, unused[27];
};

/* Whether there may be levels past the front. */
static inline bool is_front_full(const struct area_header *header)
{
	return header->front_used >= PROPERTY_FRONT_SIZE - sizeof *header;
}

#endif
