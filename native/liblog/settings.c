#include "settings.h"

#include <errno.h>
#include <log/log.h>
#include <log/log_properties.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "../common/properties.h"

static const char *_Atomic default_tag;
static atomic_int minimum_priority = ANDROID_LOG_DEFAULT;
static _Atomic __android_logger_function logger;
static _Atomic __android_aborter_function aborter;

const char *tag_or_default(const char *tag)
{
	const char *chosen = tag ? tag : default_tag;
	return chosen ? chosen : program_invocation_short_name;
}

/* The old one is never freed: another thread may be reading it. */
void __android_log_set_default_tag(const char *tag)
{
	if (!tag)
		tag = program_invocation_short_name;
	const char *old = default_tag, *copy = old && strcmp(tag, old) == 0 ? NULL : strdup(tag);
	if (copy)
		default_tag = copy;
}

int32_t __android_log_set_minimum_priority(int32_t priority)
{
	return atomic_exchange(&minimum_priority, priority);
}

int32_t __android_log_get_minimum_priority(void)
{
	return minimum_priority;
}

int __android_log_is_loggable_len(int priority, const char *tag, size_t length, int default_priority)
{
	if (!tag) {
		tag = tag_or_default(NULL);
		length = strlen(tag);
	}
	int level = level_of(tag, length), minimum = minimum_priority;
	if (minimum == ANDROID_LOG_DEFAULT)
		return priority >= (level == NO_LEVEL ? default_priority : level);
	return priority >= minimum || (level != NO_LEVEL && priority >= level);
}

int __android_log_is_loggable(int priority, const char *tag, int default_priority)
{
	return __android_log_is_loggable_len(priority, tag, tag ? strlen(tag) : 0, default_priority);
}

int __android_log_is_debuggable(void)
{
	return property_equals("ro.debuggable", "1");
}

int __android_log_security(void)
{
	return property_equals("persist.logd.security", "true");
}

void __android_log_set_logger(__android_logger_function chosen)
{
	logger = chosen == __android_log_logd_logger ? NULL : chosen;
}

any_logger *chosen_logger(void)
{
	return (any_logger *)(void (*)(void))logger;
}

void __android_log_set_aborter(__android_aborter_function chosen)
{
	aborter = chosen;
}

void __android_log_call_aborter(const char *message)
{
	__android_aborter_function chosen = aborter;
	(chosen ? chosen : __android_log_default_aborter)(message);
}

void __android_log_default_aborter(const char *message)
{
	(void)message;
	abort();
}
