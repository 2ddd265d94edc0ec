/* The functions of <android/log.h>: they compose payloads. */
#include <endian.h>
#include <log/log.h>
#include <stdio.h>

#include "../common/text.h"
#include "nodes.h"

/* Composed in one piece, because FUSE pins a page for each segment of a writev. */
struct text_entry {
	char payload[LOGGER_ENTRY_MAX_PAYLOAD];
	const char *tag;
	char *message;
	size_t room; /* for the message, without its NUL */
};

static int deliver(int id, const struct iovec *parts, int count)
{
	if (id < LOG_ID_MIN || id >= LOG_ID_MAX)
		return -EINVAL;
	int callers_errno = errno;
	int result = write_node(id, parts, count);
	if (result < 0 && (id == LOG_ID_SYSTEM || id == LOG_ID_CRASH))
		result = write_node(LOG_ID_MAIN, parts, count);
	errno = callers_errno;
	return result;
}

/* How much of the text fits in the room. */
static size_t fitting_length(const char *text, size_t room)
{
	size_t length = strnlen(text, room + 1);
	return length > room ? whole_characters(text, room) : length;
}

static void begin(struct text_entry *entry, int priority, const char *tag)
{
	entry->tag = tag ? tag : "";
	size_t tag_length = fitting_length(entry->tag, MAX_TAG_LENGTH);
	entry->payload[0] = (char)priority;
	memcpy(entry->payload + 1, entry->tag, tag_length);
	entry->payload[1 + tag_length] = '\0';
	entry->message = entry->payload + tag_length + 2;
	entry->room = TEXT_ROOM - tag_length;
}

static size_t copy_message(struct text_entry *entry, const char *text)
{
	size_t length = text ? fitting_length(text, entry->room) : 0;
	memcpy(entry->message, text ? text : "", length);
	return length;
}

static ALOGFS_PRINTF(2, 0) size_t format_message(struct text_entry *entry, const char *format, va_list values)
{
	int callers_errno = errno;
	int length = format ? vsnprintf(entry->message, entry->room + 1, format, values) : 0;
	errno = callers_errno;
	/* Values that cannot be converted: the format at least says where the call was. */
	if (length < 0)
		return copy_message(entry, format);
	return (size_t)length > entry->room ? whole_characters(entry->message, entry->room) : (size_t)length;
}

static int finish(struct text_entry *entry, int id, size_t length)
{
	entry->message[length] = '\0';
	struct iovec whole = { entry->payload, (size_t)(entry->message - entry->payload) + length + 1 };
	bool rerouted = id >= LOG_ID_MIN && id < LOG_ID_MAX && is_radio_tag(entry->tag);
	return deliver(rerouted ? LOG_ID_RADIO : id, &whole, 1);
}

static int write_text(int id, int priority, const char *tag, const char *text)
{
	struct text_entry entry;
	begin(&entry, priority, tag);
	return finish(&entry, id, copy_message(&entry, text));
}

static ALOGFS_PRINTF(4, 0) int print_text(int id, int priority, const char *tag, const char *format, va_list values)
{
	struct text_entry entry;
	begin(&entry, priority, tag);
	return finish(&entry, id, format_message(&entry, format, values));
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
	struct text_entry entry;
	begin(&entry, ANDROID_LOG_FATAL, tag);
	if (format) {
		va_list values;
		va_start(values, format);
		entry.message[format_message(&entry, format, values)] = '\0';
		va_end(values);
	} else if (condition) {
		snprintf(entry.message, entry.room + 1, "Assertion failed: %s", condition);
	} else {
		strcpy(entry.message, "Unspecified assertion failed");
	}
	finish(&entry, LOG_ID_MAIN, strlen(entry.message));
	/* With no device, this is the only trace of why the program died. */
	dprintf(STDERR_FILENO, "%s\n", entry.message);
	abort();
}

int __android_log_is_loggable(int priority, const char *tag, int default_priority)
{
	(void)tag;
	return priority >= default_priority;
}

/* The head is what stands between the tag and the data: a type, and for a string its length. */
static int write_event(int32_t tag, const void *head, size_t head_length, const void *data, size_t length)
{
	char start[sizeof tag + 1 + sizeof(uint32_t)];
	memcpy(start, &(uint32_t){ htole32((uint32_t)tag) }, sizeof tag);
	memcpy(start + sizeof tag, head, head_length);
	struct iovec parts[] = { { start, sizeof tag + head_length }, { (void *)data, length } };
	return deliver(LOG_ID_EVENTS, parts, 2);
}

int __android_log_bwrite(int32_t tag, const void *value, size_t length)
{
	return write_event(tag, "", 0, value, length);
}

int __android_log_btwrite(int32_t tag, char type, const void *data, size_t length)
{
	return write_event(tag, &type, 1, data, length);
}

int __android_log_bswrite(int32_t tag, const char *text)
{
	char head[1 + sizeof(uint32_t)] = { EVENT_TYPE_STRING };
	size_t length = text ? fitting_length(text, LOGGER_ENTRY_MAX_PAYLOAD - sizeof tag - sizeof head) : 0;
	memcpy(head + 1, &(uint32_t){ htole32((uint32_t)length) }, sizeof(uint32_t));
	return write_event(tag, head, sizeof head, text, length);
}
