/*
 * Android's logging functions, for a logger device in $ALOGFS_DIR or /dev/log. Link with -llog.
 *
 * A call makes one entry and returns the bytes stored, or a negated errno. It leaves errno alone,
 * and is safe across threads and fork. Text too long for an entry is cut between characters.
 */
#ifndef ALOGFS_ANDROID_LOG_H
#define ALOGFS_ANDROID_LOG_H

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum android_LogPriority {
	ANDROID_LOG_UNKNOWN = 0,
	ANDROID_LOG_DEFAULT,
	ANDROID_LOG_VERBOSE,
	ANDROID_LOG_DEBUG,
	ANDROID_LOG_INFO,
	ANDROID_LOG_WARN,
	ANDROID_LOG_ERROR,
	ANDROID_LOG_FATAL,
	ANDROID_LOG_SILENT
} android_LogPriority;

typedef enum log_id {
	LOG_ID_MIN = 0,
	LOG_ID_MAIN = 0,
	LOG_ID_RADIO = 1,
	LOG_ID_EVENTS = 2,
	LOG_ID_SYSTEM = 3,
	LOG_ID_CRASH = 4,
	LOG_ID_MAX
} log_id_t;

#define ALOGFS_PRINTF(format_index, first_value) \
	__attribute__((__format__(__printf__, format_index, first_value)))

/* To main. Here and below, telephony tags go to radio, and a null tag is empty. */
int __android_log_write(int priority, const char *tag, const char *text);
int __android_log_print(int priority, const char *tag, const char *format, ...) ALOGFS_PRINTF(3, 4);
int __android_log_vprint(int priority, const char *tag, const char *format, va_list values) ALOGFS_PRINTF(3, 0);

/* To the log with this id. System and crash fall back to main. */
int __android_log_buf_write(int log_id, int priority, const char *tag, const char *text);
int __android_log_buf_print(int log_id, int priority, const char *tag, const char *format, ...) ALOGFS_PRINTF(4, 5);

/* Logs the message, or without one the condition, as fatal and on standard error. Then aborts. */
void __android_log_assert(const char *condition, const char *tag, const char *format, ...)
	__attribute__((__noreturn__)) ALOGFS_PRINTF(3, 4);

/* Linux has no log.tag properties, so this is whether the priority reaches the default. */
int __android_log_is_loggable(int priority, const char *tag, int default_priority);

/* To events: an encoded value; a type and its data; a string. */
int __android_log_bwrite(int32_t tag, const void *value, size_t length);
int __android_log_btwrite(int32_t tag, char type, const void *data, size_t length);
int __android_log_bswrite(int32_t tag, const char *text);

#ifdef __cplusplus
}
#endif

#endif
