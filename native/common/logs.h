/* The logs' names and ids. */
#ifndef ALOGFS_LOGS_H
#define ALOGFS_LOGS_H

#include <android/log.h>
#include <stdbool.h>
#include <string.h>

/* Stands for a log that has only a name, as those of 'alogfs mount --log' do. */
enum { LOG_ID_OTHER = LOG_ID_MAX };

static inline const char *log_name(int id)
{
	static const char NAMES[LOG_ID_MAX][9] = { "main", "radio", "events", "system", "crash", "stats", "security", "kernel" };
	return NAMES[id];
}

static inline int log_id(const char *name)
{
	int id = LOG_ID_MIN;
	while (id < LOG_ID_MAX && strcmp(name, log_name(id)) != 0)
		id++;
	return id;
}

static inline bool is_log_id(int id)
{
	return id >= LOG_ID_MIN && id < LOG_ID_MAX;
}

static inline bool is_binary_log(int id)
{
	return id == LOG_ID_EVENTS || id == LOG_ID_STATS || id == LOG_ID_SECURITY;
}

static inline bool is_logd_only(int id)
{
	return id > LOG_ID_CRASH && id < LOG_ID_MAX;
}

#endif
