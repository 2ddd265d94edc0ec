/* Takes an event's value apart, an element at a time. */
#include <endian.h>
#include <stdlib.h>
#include <string.h>

#include "event_context.h"

android_log_context create_android_log_parser(const char *value, size_t length)
{
	android_log_context parser = calloc(1, sizeof *parser);
	if (parser)
		parser->parses = true;
	android_log_parser_reset(parser, value, length);
	return parser;
}

int android_log_parser_reset(android_log_context parser, const char *value, size_t length)
{
	if (!parser || !parser->parses)
		return -EBADF;
	parser->ended = false;
	parser->depth = 0;
	parser->lists[0] = 1;
	parser->position = 0;
	parser->length = !value ? 0 : length < sizeof parser->bytes ? length : sizeof parser->bytes;
	memcpy(parser->bytes, value ? value : "", parser->length);
	return 0;
}

static bool take(android_log_context parser, void *target, size_t size)
{
	if (size > parser->length - parser->position)
		return false;
	memcpy(target, parser->bytes + parser->position, size);
	parser->position += size;
	return true;
}

static bool take_data(android_log_context parser, android_log_list_element *element)
{
	uint8_t count;
	uint32_t word;
	uint64_t wide;
	switch (element->type) {
	case EVENT_TYPE_INT:
	case EVENT_TYPE_FLOAT:
		if (!take(parser, &word, element->len = sizeof word))
			return false;
		element->data.int32 = (int32_t)le32toh(word);
		return true;
	case EVENT_TYPE_LONG:
		if (!take(parser, &wide, element->len = sizeof wide))
			return false;
		element->data.int64 = (int64_t)le64toh(wide);
		return true;
	case EVENT_TYPE_STRING:
		if (!take(parser, &word, sizeof word))
			return false;
		/* One that was cut short gives what there is. */
		size_t left = parser->length - parser->position;
		element->len = (uint16_t)(le32toh(word) < left ? le32toh(word) : left);
		element->data.string = parser->bytes + parser->position;
		parser->position += element->len;
		return true;
	case EVENT_TYPE_LIST:
		if (parser->depth == ANDROID_MAX_LIST_NEST_DEPTH || !take(parser, &count, sizeof count))
			return false;
		parser->lists[++parser->depth] = count;
		return true;
	default:
		return false;
	}
}

android_log_list_element android_log_read_next(android_log_context parser)
{
	android_log_list_element element = { .type = EVENT_TYPE_UNKNOWN, .complete = true };
	uint8_t type;
	if (!parser || !parser->parses || parser->ended)
		return element;
	if (parser->lists[parser->depth] == 0) {
		element = (android_log_list_element){ .type = EVENT_TYPE_LIST_STOP, .complete = parser->depth <= 1 };
		parser->ended = parser->depth-- == 0;
	} else if (take(parser, &type, sizeof type)) {
		parser->lists[parser->depth]--;
		element.type = type;
		parser->ended = !take_data(parser, &element);
		element.complete = !parser->ended && parser->depth == 0;
		if (parser->ended)
			element.type = EVENT_TYPE_UNKNOWN;
	}
	return element;
}

android_log_list_element android_log_peek_next(android_log_context parser)
{
	char state[offsetof(struct android_log_context_internal, bytes)];
	if (!parser)
		return android_log_read_next(parser);
	memcpy(state, parser, sizeof state);
	android_log_list_element element = android_log_read_next(parser);
	memcpy(parser, state, sizeof state);
	return element;
}
