/*
 * Android's logging functions, for the device in $ALOGFS_DIR, /dev/log or /dev/socket. Link with -llog.
 *
 * A call makes one entry and returns the bytes stored, or a negated errno: -EPERM below a level that
 * is set. It leaves errno alone, and is safe across threads and fork. Text too long for an entry is
 * cut between characters.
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
	LOG_ID_STATS = 5,
	LOG_ID_SECURITY = 6,
	LOG_ID_KERNEL = 7,
	LOG_ID_MAX,
	LOG_ID_DEFAULT = 0x7fffffff /* main */
} log_id_t;

#define ALOGFS_PRINTF(format_index, first_value) \
	__attribute__((__format__(__printf__, format_index, first_value)))

/* To main. Here and below, telephony tags go to radio, and a null tag is the default one. */
int __android_log_write(int priority, const char *tag, const char *text);
int __android_log_print(int priority, const char *tag, const char *format, ...) ALOGFS_PRINTF(3, 4);
int __android_log_vprint(int priority, const char *tag, const char *format, va_list values) ALOGFS_PRINTF(3, 0);

/* To the log with this id. System and crash fall back to main. */
int __android_log_buf_write(int log_id, int priority, const char *tag, const char *text);
int __android_log_buf_print(int log_id, int priority, const char *tag, const char *format, ...) ALOGFS_PRINTF(4, 5);

/* Logs the message, or without one the condition, as fatal and on standard error. Then calls the aborter. */
void __android_log_assert(const char *condition, const char *tag, const char *format, ...)
	__attribute__((__noreturn__)) ALOGFS_PRINTF(3, 4);

/* Whether the priority reaches the lower of the tag's level and the minimum; with neither set, the default. */
int __android_log_is_loggable(int priority, const char *tag, int default_priority);
int __android_log_is_loggable_len(int priority, const char *tag, size_t length, int default_priority);

/* ANDROID_LOG_DEFAULT, as at the start, is no minimum. Setting returns the one before. */
int32_t __android_log_set_minimum_priority(int32_t priority);
int32_t __android_log_get_minimum_priority(void);

/* The tag is copied. At the start, and after NULL, it is the program's name. */
void __android_log_set_default_tag(const char *tag);

struct __android_log_message {
	size_t struct_size; /* sizeof this */
	int32_t buffer_id;
	int32_t priority;
	const char *tag;
	const char *file; /* or NULL */
	uint32_t line;
	const char *message;
};

/* Hands the message to the logger, whatever its level. */
void __android_log_write_log_message(struct __android_log_message *message);

/* The logger gets all text that passes its level; a call then returns 1. The first one writes to the device. */
typedef void (*__android_logger_function)(const struct __android_log_message *message);
void __android_log_set_logger(__android_logger_function logger);
void __android_log_logd_logger(const struct __android_log_message *message);
void __android_log_stderr_logger(const struct __android_log_message *message);

/* The first aborter calls abort(). */
typedef void (*__android_aborter_function)(const char *message);
void __android_log_set_aborter(__android_aborter_function aborter);
void __android_log_call_aborter(const char *message);
void __android_log_default_aborter(const char *message) __attribute__((__noreturn__));

/* To events: an encoded value; a type and its data; a string. */
int __android_log_bwrite(int32_t tag, const void *value, size_t length);
int __android_log_btwrite(int32_t tag, char type, const void *data, size_t length);
int __android_log_bswrite(int32_t tag, const char *text);

#ifdef __cplusplus
}
#endif

#endif
