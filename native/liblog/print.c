#include "print.h"

#include <endian.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <sys/uio.h>
#include <unistd.h>

#include "../common/caller.h"
#include "../common/logs.h"
#include "../common/scratch.h"
#include "event_context.h"

enum { MAX_PREFIX = 512 };

/* Not stdio, which locks. A write of up to PIPE_BUF is never mixed with another's. */
struct output {
	char prefix[MAX_PREFIX];
	bool in_line;
	size_t length;
	char bytes[PIPE_BUF];
};

/* Returns scratch memory, which finish gives back, or NULL if there is none. */
static struct output *start(void)
{
	struct output *out = BORROW(struct output);
	if (out) {
		out->in_line = false;
		out->length = 0;
	}
	return out;
}

static void flush(struct output *out)
{
	for (size_t done = 0; done < out->length;) {
		ssize_t written = write(STDERR_FILENO, out->bytes + done, out->length - done);
		if (written < 0 && errno != EINTR)
			break;
		done += written < 0 ? 0 : (size_t)written;
	}
	out->length = 0;
}

static void put(struct output *out, char byte)
{
	if (out->length == sizeof out->bytes)
		flush(out);
	out->bytes[out->length++] = byte;
}

/* The length of the character here, or 0 if it is a control or not UTF-8. */
static size_t printable_length(const unsigned char *text, size_t length)
{
	if (*text < 0x80)
		return *text == '\t' || (*text >= ' ' && *text != 0x7f);
	size_t needed = *text >= 0xf0 ? 4 : *text >= 0xe0 ? 3 : 2;
	if (*text < 0xc2 || *text > 0xf4 || needed > length)
		return 0;
	for (size_t i = 1; i < needed; i++)
		if ((text[i] & 0xc0) != 0x80)
			return 0;
	unsigned least_second = *text == 0xc2 || *text == 0xe0 ? 0xa0 : *text == 0xf0 ? 0x90 : 0x80;
	return text[1] >= least_second ? needed : 0;
}

static void put_escaped(struct output *out, const char *text, size_t length)
{
	for (const char *end = text + length; text < end;) {
		size_t printable = printable_length((const unsigned char *)text, (size_t)(end - text));
		if (printable == 0) {
			static const char DIGITS[] = "0123456789ABCDEF";
			unsigned char byte = (unsigned char)*text++;
			put_escaped(out, (char[]){ '\\', 'x', DIGITS[byte >> 4], DIGITS[byte & 0xf] }, 4);
		}
		while (printable-- > 0)
			put(out, *text++);
	}
}

static void add(struct output *out, const char *text, size_t length)
{
	do {
		const char *newline = memchr(text, '\n', length);
		size_t line = newline ? (size_t)(newline - text) : length, taken = line + (newline != NULL);
		if (!out->in_line)
			put_escaped(out, out->prefix, strlen(out->prefix));
		put_escaped(out, text, line);
		if (newline)
			put(out, '\n');
		out->in_line = !newline;
		text += taken;
		length -= taken;
	} while (length > 0);
}

static void finish(struct output *out)
{
	if (out->in_line)
		put(out, '\n');
	flush(out);
	return_scratch(out);
}

static char letter(int priority)
{
	return priority < ANDROID_LOG_VERBOSE || priority > ANDROID_LOG_SILENT ? '?' : PRIORITY_LETTERS[priority - ANDROID_LOG_VERBOSE];
}

static void add_element(struct output *out, const android_log_list_element *element)
{
	char number[64] = "[";
	if (element->type == EVENT_TYPE_INT)
		snprintf(number, sizeof number, "%" PRId32, element->data.int32);
	else if (element->type == EVENT_TYPE_LONG)
		snprintf(number, sizeof number, "%" PRId64, element->data.int64);
	else if (element->type == EVENT_TYPE_FLOAT)
		snprintf(number, sizeof number, "%f", element->data.float32);
	if (element->type == EVENT_TYPE_STRING)
		add(out, element->data.string, element->len);
	else
		add(out, number, strlen(number));
}

static void add_elements(struct output *out, android_log_context parser)
{
	for (bool first = true;;) {
		bool outermost = parser->depth == 0;
		android_log_list_element element = android_log_read_next(parser);
		if (element.type == EVENT_TYPE_UNKNOWN) {
			add(out, "?", 1);
			return;
		}
		if (element.type != EVENT_TYPE_LIST_STOP) {
			add(out, ",", !first);
			add_element(out, &element);
		} else if (outermost) {
			return;
		} else {
			add(out, "]", 1);
		}
		first = element.type == EVENT_TYPE_LIST;
	}
}

static void add_event(struct output *out, const char *value, size_t length)
{
	android_log_context parser = BORROW(struct android_log_context_internal);
	if (!parser)
		return;
	parser->parses = true;
	android_log_parser_reset(parser, value, length);
	add_elements(out, parser);
	return_scratch(parser);
}

void print_entry(int id, const struct entry *entry)
{
	struct output *out = start();
	if (!out)
		return;
	char number[16];
	uint32_t event_tag;
	const char *tag = entry->payload + 1;
	bool binary = is_binary_log(id);
	if (binary) {
		memcpy(&event_tag, entry->payload, sizeof event_tag);
		snprintf(number, sizeof number, "[%" PRId32 "]", (int32_t)le32toh(event_tag));
		tag = number;
	}
	snprintf(out->prefix, sizeof out->prefix, "%c/%-8.400s(%5d): ", binary ? 'I' : letter(*entry->payload), tag, getpid());
	if (binary)
		add_event(out, entry->payload + sizeof event_tag, entry->length - sizeof event_tag);
	else
		add(out, tag + strlen(tag) + 1, strlen(tag + strlen(tag) + 1));
	finish(out);
}

void print_line(const char *text)
{
	struct iovec parts[] = { { (char *)text, strlen(text) }, { "\n", 1 } };
	while (writev(STDERR_FILENO, parts, 2) < 0 && errno == EINTR)
		continue;
}

void print_message(const struct __android_log_message *message)
{
	struct output *out = start();
	if (!out)
		return;
	char stamp[32] = "", place[256] = "";
	struct tm local;
	if (localtime_r(&(time_t){ time(NULL) }, &local))
		strftime(stamp, sizeof stamp, "%m-%d %H:%M:%S", &local);
	if (message->file)
		snprintf(place, sizeof place, "%.200s:%" PRIu32 "] ", message->file, message->line);
	snprintf(out->prefix, sizeof out->prefix, "%.128s %c %s %5d %5d %s", message->tag, letter(message->priority), stamp,
		 getpid(), caller_tid(), place);
	add(out, message->message, strlen(message->message));
	finish(out);
}
