/* Text entries: their levels, their logger, and their payloads. */
#include <errno.h>
#include <limits.h>
#include <log/log.h>
#include <stdlib.h>

#include "../common/logs.h"
#include "../common/scratch.h"
#include "../common/text.h"
#include "../common/writer.h"
#include "deliver.h"
#include "print.h"
#include "settings.h"

struct text_entry {
	struct entry entry;
	const char *tag;
	char *message;
	size_t room; /* for the message, without its NUL */
};

/* Returns scratch memory, or NULL if there is none. */
static struct text_entry *begin(int priority, const char *tag)
{
	struct text_entry *text = BORROW(struct text_entry);
	if (!text)
		return NULL;
	char *payload = text->entry.payload;
	size_t tag_length = fitting_length(tag, MAX_TAG_LENGTH);
	payload[0] = (char)priority;
	memcpy(payload + 1, tag, tag_length);
	payload[1 + tag_length] = '\0';
	text->tag = tag;
	text->message = payload + tag_length + 2;
	text->room = payload_limit() - TEXT_FRAMING - tag_length;
	return text;
}

static void end_message(struct text_entry *text, size_t length)
{
	text->message[length] = '\0';
	text->entry.length = (size_t)(text->message - text->entry.payload) + length + 1;
}

static void copy_message(struct text_entry *text, const char *message)
{
	size_t length = fitting_length(message, text->room);
	memcpy(text->message, message, length);
	end_message(text, length);
}

static ALOGFS_PRINTF(2, 0) void format_message(struct text_entry *text, const char *format, va_list values)
{
	int callers_errno = errno;
	int length = format ? vsnprintf(text->message, text->room + 1, format, values) : 0;
	errno = callers_errno;
	/* If the values cannot be converted, log the bare format, which at least identifies the call. */
	if (length < 0)
		copy_message(text, format);
	else
		end_message(text, (size_t)length > text->room ? whole_characters(text->message, text->room) : (size_t)length);
}

static int to_device(struct text_entry *text, int id)
{
	/* Debian's headers give the default id as -1. */
	if (id == LOG_ID_DEFAULT || id == -1)
		id = LOG_ID_MAIN;
	if (!is_log_id(id) || is_logd_only(id))
		return -EINVAL;
	return deliver(is_radio_tag(text->tag) ? LOG_ID_RADIO : id, &text->entry);
}

static int copy_to_device(int id, int priority, const char *tag, const char *message)
{
	struct text_entry *text = begin(priority, tag);
	if (!text)
		return -ENOMEM;
	copy_message(text, message);
	int result = to_device(text, id);
	return_scratch(text);
	return result;
}

static int to_logger(any_logger *logger, int id, int priority, const char *tag, const char *text)
{
	int callers_errno = errno;
	logger(&(struct __android_log_message){ sizeof(struct __android_log_message), id, priority, tag, NULL, 0, text }, text);
	errno = callers_errno;
	return 1;
}

static bool passes(int priority, const char *tag)
{
	return __android_log_is_loggable(priority, tag, INT_MIN);
}

static int write_text(int id, int priority, const char *tag, const char *message)
{
	if (!passes(priority, tag))
		return -EPERM;
	any_logger *logger = chosen_logger();
	tag = tag_or_default(tag);
	message = message ? message : "";
	return logger ? to_logger(logger, id, priority, tag, message) : copy_to_device(id, priority, tag, message);
}

static ALOGFS_PRINTF(4, 0) int print_text(int id, int priority, const char *tag, const char *format, va_list values)
{
	if (!passes(priority, tag))
		return -EPERM;
	any_logger *logger = chosen_logger();
	struct text_entry *text = begin(priority, tag_or_default(tag));
	if (!text)
		return -ENOMEM;
	format_message(text, format, values);
	int result = logger ? to_logger(logger, id, priority, text->tag, text->message) : to_device(text, id);
	return_scratch(text);
	return result;
}

int __android_log_write(int priority, const char *tag, const char *text)
{
	return write_text(LOG_ID_MAIN, priority, tag, text);
}

int __android_log_buf_write(int log_id, int priority, const char *tag, const char *text)
{
	return write_text(log_id, priority, tag, text);
}

int __android_log_vprint(int priority, const char *tag, const char *format, va_list values)
{
	return print_text(LOG_ID_MAIN, priority, tag, format, values);
}

int __android_log_print(int priority, const char *tag, const char *format, ...)
{
	va_list values;
	va_start(values, format);
	int result = print_text(LOG_ID_MAIN, priority, tag, format, values);
	va_end(values);
	return result;
}

int __android_log_buf_print(int log_id, int priority, const char *tag, const char *format, ...)
{
	va_list values;
	va_start(values, format);
	int result = print_text(log_id, priority, tag, format, values);
	va_end(values);
	return result;
}

void __android_log_assert(const char *condition, const char *tag, const char *format, ...)
{
	struct text_entry *text = begin(ANDROID_LOG_FATAL, tag_or_default(tag));
	const char *message = text && (format || condition) ? text->message : "Unspecified assertion failed";
	if (text && format) {
		va_list values;
		va_start(values, format);
		format_message(text, format, values);
		va_end(values);
	} else if (text && condition) {
		snprintf(text->message, text->room + 1, "Assertion failed: %s", condition);
	}
	write_text(LOG_ID_MAIN, ANDROID_LOG_FATAL, tag, message);
	/* With no device, this is the only trace of why the program died. */
	print_line(message);
	__android_log_call_aborter(message);
	abort();
}

/* A message of either generation, in today's form and with no null strings. See any_logger. */
static struct __android_log_message completed(const struct __android_log_message *given, const char *second_argument)
{
	const char *text = given->struct_size >= sizeof *given ? given->message : second_argument;
	return (struct __android_log_message){ sizeof *given, given->buffer_id, given->priority, tag_or_default(given->tag),
					       given->file,   given->line,      text ? text : "" };
}

/* The header declares the first two with one argument, so they get their names from the assembler. */
any_logger logd_logger __asm__("__android_log_logd_logger");
any_logger stderr_logger __asm__("__android_log_stderr_logger");
any_logger __android_log_write_logger_data;

void logd_logger(const struct __android_log_message *given, const char *text)
{
	struct __android_log_message message = completed(given, text);
	copy_to_device(message.buffer_id, message.priority, message.tag, message.message);
}

void stderr_logger(const struct __android_log_message *given, const char *text)
{
	int callers_errno = errno;
	struct __android_log_message message = completed(given, text);
	print_message(&message);
	errno = callers_errno;
}

void __android_log_write_logger_data(const struct __android_log_message *given, const char *text)
{
	int callers_errno = errno;
	struct __android_log_message message = completed(given, text);
	any_logger *logger = chosen_logger();
	(logger ? logger : logd_logger)(&message, message.message);
	errno = callers_errno;
}

void __android_log_write_log_message(struct __android_log_message *message)
{
	__android_log_write_logger_data(message, NULL);
}
