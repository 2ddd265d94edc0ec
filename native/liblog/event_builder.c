/* Builds an event's value. Counts are kept right at every step, so that what fits always decodes. */
#include <endian.h>
#include <stdlib.h>

#include "../common/text.h"
#include "event_context.h"

/* What fits through any door. */
enum { ROOM = LOGD_MAX_PAYLOAD - sizeof(uint32_t), LIST_HEAD = 2, STRING_HEAD = 5, MAX_ITEMS = 255 };

static bool is_builder(android_log_context context)
{
	return context && !context->parses;
}

android_log_context create_android_logger(uint32_t tag)
{
	android_log_context builder = calloc(1, sizeof *builder);
	if (builder)
		builder->tag = tag;
	android_log_reset(builder);
	return builder;
}

int android_log_reset(android_log_context builder)
{
	if (!is_builder(builder))
		return -EBADF;
	builder->ended = false;
	builder->depth = 0;
	builder->bytes[0] = EVENT_TYPE_LIST;
	builder->bytes[1] = 0;
	builder->lists[0] = 1;
	builder->length = LIST_HEAD;
	return 0;
}

int android_log_destroy(android_log_context *context)
{
	if (!context || !*context)
		return -EBADF;
	free(*context);
	*context = NULL;
	return 0;
}

static int fail(android_log_context builder, int error)
{
	builder->ended = true;
	return -error;
}

static int add_item(android_log_context builder, char type, const void *data, size_t length)
{
	if (!is_builder(builder))
		return -EBADF;
	unsigned char *count = (unsigned char *)builder->bytes + builder->lists[builder->depth];
	if (builder->ended || *count == MAX_ITEMS || builder->length + 1 + length > ROOM)
		return fail(builder, EIO);
	++*count;
	builder->bytes[builder->length] = type;
	memcpy(builder->bytes + builder->length + 1, data, length);
	builder->length += 1 + length;
	return 0;
}

int android_log_write_int32(android_log_context builder, int32_t value)
{
	return add_item(builder, EVENT_TYPE_INT, &(uint32_t){ htole32((uint32_t)value) }, sizeof value);
}

int android_log_write_int64(android_log_context builder, int64_t value)
{
	return add_item(builder, EVENT_TYPE_LONG, &(uint64_t){ htole64((uint64_t)value) }, sizeof value);
}

int android_log_write_float32(android_log_context builder, float value)
{
	uint32_t bits;
	memcpy(&bits, &value, sizeof bits);
	return add_item(builder, EVENT_TYPE_FLOAT, &(uint32_t){ htole32(bits) }, sizeof bits);
}

int android_log_write_string8_len(android_log_context builder, const char *text, size_t max_length)
{
	if (!is_builder(builder))
		return -EBADF;
	size_t start = builder->length + STRING_HEAD;
	size_t room = start < ROOM ? ROOM - start : 0;
	size_t length = !text ? 0 : max_length <= room ? strnlen(text, max_length) : fitting_length(text, room);
	int result = add_item(builder, EVENT_TYPE_STRING, &(uint32_t){ htole32((uint32_t)length) }, sizeof(uint32_t));
	if (result < 0)
		return result;
	memcpy(builder->bytes + start, text ? text : "", length);
	builder->length += length;
	return (int)length;
}

int android_log_write_string8(android_log_context builder, const char *text)
{
	return android_log_write_string8_len(builder, text, ROOM);
}

int android_log_write_list_begin(android_log_context builder)
{
	if (is_builder(builder) && builder->depth == ANDROID_MAX_LIST_NEST_DEPTH)
		return fail(builder, EOVERFLOW);
	int result = add_item(builder, EVENT_TYPE_LIST, "", 1);
	if (result == 0)
		builder->lists[++builder->depth] = (uint16_t)(builder->length - 1);
	return result;
}

int android_log_write_list_end(android_log_context builder)
{
	if (!is_builder(builder))
		return -EBADF;
	if (builder->depth == 0)
		return fail(builder, EOVERFLOW);
	builder->depth--;
	return 0;
}

int android_log_write_list_buffer(android_log_context builder, const char **value)
{
	if (!is_builder(builder))
		return -EBADF;
	if (!value)
		return -EFAULT;
	if (builder->depth > 0)
		return -EIO;
	/* A lone value needs no list around it. */
	size_t skipped = (unsigned char)builder->bytes[1] > 1 ? 0 : LIST_HEAD;
	*value = builder->bytes + skipped;
	return (int)(builder->length - skipped);
}
