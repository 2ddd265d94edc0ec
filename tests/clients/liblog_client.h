/* What liblog's clients share. They are built as C and as C++, with our headers and with Debian's. */
#ifdef __cplusplus
#undef _GNU_SOURCE
#endif
#include "basics.h"

#include <android/log.h>

#if defined DEBIAN_HEADERS == defined ALOGFS_ANDROID_LOG_H
#error "these are not the headers that were asked for"
#endif

#define CASE(name) if (argc >= 2 && strcmp(argv[1], #name) == 0) return name(), 0

static inline void say_result(const char *what, long result)
{
	errno = (int)-result;
	say(what, result);
}
