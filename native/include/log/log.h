/*
 * Android's logging macros. Before including this, define LOG_TAG to name your entries, and
 * LOG_NDEBUG as 0 or 1 to keep or drop the verbose ones; it follows NDEBUG by default.
 * A logging macro that your source has already defined is left as it is. Define
 * ALOGFS_NO_OLD_NAMES to go without LOG, LOGI and their kin, which other code often defines.
 */
#ifndef ALOGFS_LOG_LOG_H
#define ALOGFS_LOG_LOG_H

#include <android/log.h>
#include <log/log_id.h>
#include <log/log_safetynet.h>

/* Source written for Android counts on getting these from here. */
#include <stdio.h>
#include <sys/types.h>
#include <time.h>
#include <unistd.h>

#ifndef LOG_TAG
#define LOG_TAG NULL
#endif

#ifndef LOG_NDEBUG
#ifdef NDEBUG
#define LOG_NDEBUG 1
#else
#define LOG_NDEBUG 0
#endif
#endif

/* What is dropped is not even compiled: it may use names that exist only in a debug build. */
#if LOG_NDEBUG
#define ALOGFS_DEBUG_ONLY(...) ((void)0)
#define IF_ALOGV() if (0)
#else
#define ALOGFS_DEBUG_ONLY(...) __VA_ARGS__
#define IF_ALOGV() IF_ALOG(LOG_VERBOSE, LOG_TAG)
#endif

#define ALOGFS_LOG_IF(condition, log_id, priority, ...) \
	((condition) ? (void)__android_log_buf_print(log_id, priority, LOG_TAG, __VA_ARGS__) : (void)0)

/* To main. */
#ifndef ALOGV_IF
#define ALOGV_IF(condition, ...) ALOGFS_DEBUG_ONLY(ALOGFS_LOG_IF((condition), LOG_ID_MAIN, ANDROID_LOG_VERBOSE, __VA_ARGS__))
#endif
#ifndef ALOGV
#define ALOGV(...) ALOGFS_DEBUG_ONLY(ALOGFS_LOG_IF(1, LOG_ID_MAIN, ANDROID_LOG_VERBOSE, __VA_ARGS__))
#endif
#ifndef ALOGD_IF
#define ALOGD_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_MAIN, ANDROID_LOG_DEBUG, __VA_ARGS__)
#endif
#ifndef ALOGD
#define ALOGD(...) ALOGFS_LOG_IF(1, LOG_ID_MAIN, ANDROID_LOG_DEBUG, __VA_ARGS__)
#endif
#ifndef ALOGI_IF
#define ALOGI_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_MAIN, ANDROID_LOG_INFO, __VA_ARGS__)
#endif
#ifndef ALOGI
#define ALOGI(...) ALOGFS_LOG_IF(1, LOG_ID_MAIN, ANDROID_LOG_INFO, __VA_ARGS__)
#endif
#ifndef ALOGW_IF
#define ALOGW_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_MAIN, ANDROID_LOG_WARN, __VA_ARGS__)
#endif
#ifndef ALOGW
#define ALOGW(...) ALOGFS_LOG_IF(1, LOG_ID_MAIN, ANDROID_LOG_WARN, __VA_ARGS__)
#endif
#ifndef ALOGE_IF
#define ALOGE_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_MAIN, ANDROID_LOG_ERROR, __VA_ARGS__)
#endif
#ifndef ALOGE
#define ALOGE(...) ALOGFS_LOG_IF(1, LOG_ID_MAIN, ANDROID_LOG_ERROR, __VA_ARGS__)
#endif

/* To system. */
#ifndef SLOGV_IF
#define SLOGV_IF(condition, ...) ALOGFS_DEBUG_ONLY(ALOGFS_LOG_IF((condition), LOG_ID_SYSTEM, ANDROID_LOG_VERBOSE, __VA_ARGS__))
#endif
#ifndef SLOGV
#define SLOGV(...) ALOGFS_DEBUG_ONLY(ALOGFS_LOG_IF(1, LOG_ID_SYSTEM, ANDROID_LOG_VERBOSE, __VA_ARGS__))
#endif
#ifndef SLOGD_IF
#define SLOGD_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_SYSTEM, ANDROID_LOG_DEBUG, __VA_ARGS__)
#endif
#ifndef SLOGD
#define SLOGD(...) ALOGFS_LOG_IF(1, LOG_ID_SYSTEM, ANDROID_LOG_DEBUG, __VA_ARGS__)
#endif
#ifndef SLOGI_IF
#define SLOGI_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_SYSTEM, ANDROID_LOG_INFO, __VA_ARGS__)
#endif
#ifndef SLOGI
#define SLOGI(...) ALOGFS_LOG_IF(1, LOG_ID_SYSTEM, ANDROID_LOG_INFO, __VA_ARGS__)
#endif
#ifndef SLOGW_IF
#define SLOGW_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_SYSTEM, ANDROID_LOG_WARN, __VA_ARGS__)
#endif
#ifndef SLOGW
#define SLOGW(...) ALOGFS_LOG_IF(1, LOG_ID_SYSTEM, ANDROID_LOG_WARN, __VA_ARGS__)
#endif
#ifndef SLOGE_IF
#define SLOGE_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_SYSTEM, ANDROID_LOG_ERROR, __VA_ARGS__)
#endif
#ifndef SLOGE
#define SLOGE(...) ALOGFS_LOG_IF(1, LOG_ID_SYSTEM, ANDROID_LOG_ERROR, __VA_ARGS__)
#endif

/* To radio. */
#ifndef RLOGV_IF
#define RLOGV_IF(condition, ...) ALOGFS_DEBUG_ONLY(ALOGFS_LOG_IF((condition), LOG_ID_RADIO, ANDROID_LOG_VERBOSE, __VA_ARGS__))
#endif
#ifndef RLOGV
#define RLOGV(...) ALOGFS_DEBUG_ONLY(ALOGFS_LOG_IF(1, LOG_ID_RADIO, ANDROID_LOG_VERBOSE, __VA_ARGS__))
#endif
#ifndef RLOGD_IF
#define RLOGD_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_RADIO, ANDROID_LOG_DEBUG, __VA_ARGS__)
#endif
#ifndef RLOGD
#define RLOGD(...) ALOGFS_LOG_IF(1, LOG_ID_RADIO, ANDROID_LOG_DEBUG, __VA_ARGS__)
#endif
#ifndef RLOGI_IF
#define RLOGI_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_RADIO, ANDROID_LOG_INFO, __VA_ARGS__)
#endif
#ifndef RLOGI
#define RLOGI(...) ALOGFS_LOG_IF(1, LOG_ID_RADIO, ANDROID_LOG_INFO, __VA_ARGS__)
#endif
#ifndef RLOGW_IF
#define RLOGW_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_RADIO, ANDROID_LOG_WARN, __VA_ARGS__)
#endif
#ifndef RLOGW
#define RLOGW(...) ALOGFS_LOG_IF(1, LOG_ID_RADIO, ANDROID_LOG_WARN, __VA_ARGS__)
#endif
#ifndef RLOGE_IF
#define RLOGE_IF(condition, ...) ALOGFS_LOG_IF((condition), LOG_ID_RADIO, ANDROID_LOG_ERROR, __VA_ARGS__)
#endif
#ifndef RLOGE
#define RLOGE(...) ALOGFS_LOG_IF(1, LOG_ID_RADIO, ANDROID_LOG_ERROR, __VA_ARGS__)
#endif

/* The names before Android 4.1. */
#ifndef ALOGFS_NO_OLD_NAMES
#ifndef LOGV
#define LOGV ALOGV
#endif
#ifndef LOGV_IF
#define LOGV_IF ALOGV_IF
#endif
#ifndef LOGD
#define LOGD ALOGD
#endif
#ifndef LOGD_IF
#define LOGD_IF ALOGD_IF
#endif
#ifndef LOGI
#define LOGI ALOGI
#endif
#ifndef LOGI_IF
#define LOGI_IF ALOGI_IF
#endif
#ifndef LOGW
#define LOGW ALOGW
#endif
#ifndef LOGW_IF
#define LOGW_IF ALOGW_IF
#endif
#ifndef LOGE
#define LOGE ALOGE
#endif
#ifndef LOGE_IF
#define LOGE_IF ALOGE_IF
#endif
#define IF_LOGV() IF_ALOGV()
#define IF_LOGD() IF_ALOGD()
#define IF_LOGI() IF_ALOGI()
#define IF_LOGW() IF_ALOGW()
#define IF_LOGE() IF_ALOGE()
#ifndef LOG
#define LOG(priority, tag, ...) LOG_PRI(ANDROID_##priority, tag, __VA_ARGS__)
#endif
#define IF_LOG(priority, tag) if (android_testLog(ANDROID_##priority, tag))
#endif

/* Guards for a block that only prepares a message. */
#define IF_ALOGD() IF_ALOG(LOG_DEBUG, LOG_TAG)
#define IF_ALOGI() IF_ALOG(LOG_INFO, LOG_TAG)
#define IF_ALOGW() IF_ALOG(LOG_WARN, LOG_TAG)
#define IF_ALOGE() IF_ALOG(LOG_ERROR, LOG_TAG)
#define IF_ALOG(priority, tag) if (android_testLog(ANDROID_##priority, tag))
#define android_testLog(priority, tag) __android_log_is_loggable(priority, tag, ANDROID_LOG_UNKNOWN)

/* With the priority and tag spelled out: ALOG(LOG_WARN, "Tag", ...), LOG_PRI(ANDROID_LOG_WARN, "Tag", ...). */
#ifndef LOG_PRI
#define LOG_PRI(priority, tag, ...) __android_log_print(priority, tag, __VA_ARGS__)
#endif
#ifndef LOG_PRI_VA
#define LOG_PRI_VA(priority, tag, format, values) __android_log_vprint(priority, tag, format, values)
#endif
#ifndef ALOG
#define ALOG(priority, tag, ...) LOG_PRI(ANDROID_##priority, tag, __VA_ARGS__)
#endif
#define android_printLog __android_log_print
#define android_vprintLog(priority, condition, tag, ...) __android_log_vprint(priority, tag, __VA_ARGS__)
#ifndef android_printAssert
#define android_printAssert(condition, tag, ...) __android_log_assert(condition, tag, ALOGFS_OR_NULL(__VA_ARGS__))
#endif
#define android_writeLog __android_log_write
#define android_bWriteLog __android_log_bwrite
#define android_btWriteLog __android_log_btwrite

/* The message is optional, and NULL stands in for it. An old compiler gets a cast of "+ 0". */
#if __GNUC__ >= 8 || (defined(__clang__) && __clang_major__ >= 12)
#define ALOGFS_FIRST(first, ...) first
#define ALOGFS_OR_NULL(...) __VA_ARGS__ ALOGFS_FIRST(__VA_OPT__(, ) NULL, 0)
#else
#define ALOGFS_OR_NULL(...) (const char *)__VA_ARGS__ + 0
#endif

/* Log as fatal, and abort. */
#ifndef LOG_ALWAYS_FATAL
#define LOG_ALWAYS_FATAL(...) __android_log_assert(NULL, LOG_TAG, ALOGFS_OR_NULL(__VA_ARGS__))
#endif
#ifndef LOG_ALWAYS_FATAL_IF
#define LOG_ALWAYS_FATAL_IF(condition, ...) \
	((condition) ? __android_log_assert(#condition, LOG_TAG, ALOGFS_OR_NULL(__VA_ARGS__)) : (void)0)
#endif

/* The same, but dropped with the verbose entries. */
#ifndef LOG_FATAL_IF
#define LOG_FATAL_IF(...) ALOGFS_DEBUG_ONLY(LOG_ALWAYS_FATAL_IF(__VA_ARGS__))
#endif
#ifndef LOG_FATAL
#define LOG_FATAL(...) ALOGFS_DEBUG_ONLY(LOG_ALWAYS_FATAL(__VA_ARGS__))
#endif
#ifndef ALOG_ASSERT
#define ALOG_ASSERT(condition, ...) LOG_FATAL_IF(!(condition), __VA_ARGS__)
#endif
#ifndef LOG_ASSERT
#define LOG_ASSERT ALOG_ASSERT
#endif

typedef enum {
	EVENT_TYPE_INT = 0,
	EVENT_TYPE_LONG = 1,
	EVENT_TYPE_STRING = 2,
	EVENT_TYPE_LIST = 3,
	EVENT_TYPE_FLOAT = 4,
	/* Only from android_log_read_next. */
	EVENT_TYPE_LIST_STOP = '\n',
	EVENT_TYPE_UNKNOWN = '?'
} AndroidEventLogType;

/* To events. */
#define ALOGFS_EVENT(tag, type, c_type, value) \
	do { \
		c_type alogfs_value = (value); \
		(void)__android_log_btwrite(tag, type, &alogfs_value, sizeof alogfs_value); \
	} while (0)
#ifndef LOG_EVENT_INT
#define LOG_EVENT_INT(tag, value) ALOGFS_EVENT(tag, EVENT_TYPE_INT, int32_t, value)
#endif
#ifndef LOG_EVENT_LONG
#define LOG_EVENT_LONG(tag, value) ALOGFS_EVENT(tag, EVENT_TYPE_LONG, int64_t, value)
#endif
#ifndef LOG_EVENT_FLOAT
#define LOG_EVENT_FLOAT(tag, value) ALOGFS_EVENT(tag, EVENT_TYPE_FLOAT, float, value)
#endif
#ifndef LOG_EVENT_STRING
#define LOG_EVENT_STRING(tag, value) ((void)__android_log_bswrite(tag, value))
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* As __android_log_bwrite and _bswrite, to logs that only logd's sockets reach. */
int __android_log_stats_bwrite(int32_t tag, const void *value, size_t length);
int __android_log_security_bwrite(int32_t tag, const void *value, size_t length);
int __android_log_security_bswrite(int32_t tag, const char *text);
/* Whether the security log is on: the property persist.logd.security. */
int __android_log_security(void);

/* Closes the library's descriptors, until the next write. No other thread may be logging. */
void __android_log_close(void);

#ifdef __cplusplus
}
#endif

#endif
