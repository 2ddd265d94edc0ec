/* An event's value while it is built or parsed. One type serves both, as it does on Android. */
#ifndef ALOGFS_EVENT_CONTEXT_H
#define ALOGFS_EVENT_CONTEXT_H

#include <log/log_event_list.h>
#include <stdbool.h>

#include "../common/entry.h"

struct android_log_context_internal {
	uint32_t tag;
	bool parses;
	bool ended; /* a builder takes no more, or a parser has no more */
	int depth;  /* of open lists, within an outermost one that is always there */
	/* For each of those. A builder: where its count is. A parser: how many items are left. */
	uint16_t lists[ANDROID_MAX_LIST_NEST_DEPTH + 1];
	size_t length, position;
	char bytes[LOGGER_ENTRY_MAX_PAYLOAD - sizeof(uint32_t)];
};

#endif
