/* liblog_events CASE: builds and parses events. */
#include "liblog_client.h"

#include <log/log_event_list.h>
#include <log/log_time.h>

#ifdef __cplusplus
extern "C"
#endif
int android_log_write_list_buffer(android_log_context context, const char **value);

static void write_lists(void)
{
	static char text[6001];
	android_log_context event = create_android_logger(1);
	android_log_write_int32(event, -1);
	say_result("lone", android_log_write_list(event, LOG_ID_EVENTS));
	android_log_write_list_begin(event);
	android_log_write_int64(event, 1LL << 40);
	say_result("unclosed", android_log_write_list(event, LOG_ID_EVENTS));
	android_log_write_float32(event, 1.5f);
	android_log_write_list_end(event);
	android_log_write_string8_len(event, "abcdef", 3);
	say_result("to_text", android_log_write_list(event, LOG_ID_MAIN));
	android_log_write_list(event, LOG_ID_EVENTS);

	android_log_reset(event);
	for (int i = 0; i < 2000; i++)
		memcpy(text + 3 * i, "中", 3);
	android_log_write_int32(event, 0);
	say_result("cut", android_log_write_string8(event, text));
	say_result("full", android_log_write_int32(event, 0));
	android_log_write_list(event, LOG_ID_EVENTS);

	android_log_reset(event);
	int items = 0;
	while (android_log_write_int32(event, 0) == 0)
		items++;
	say("items", items);
	CHECK(android_log_destroy(&event) == 0 && android_log_write_int32(event, 0) == -EBADF);

	android_errorWriteLog(0x534e4554, "bug");
	android_errorWriteWithInfoLog(0x534e4554, "bug", 4242, "data!", 4);
	say_result("no_sub_tag", android_errorWriteLog(1, NULL));
}

static unsigned random_below(unsigned limit)
{
	static unsigned seed = 1;
	return (unsigned)rand_r(&seed) % limit;
}

static void add_random_value(android_log_context event, int depth)
{
	unsigned kind = random_below(depth < 4 ? 5 : 4);
	if (kind == 0)
		android_log_write_int32(event, (int32_t)random_below(1000) - 500);
	else if (kind == 1)
		android_log_write_int64(event, (int64_t)random_below(1000) << 33);
	else if (kind == 2)
		android_log_write_float32(event, (float)random_below(1000) / 8);
	else if (kind == 3)
		android_log_write_string8_len(event, "some text", 1 + random_below(12));
	if (kind < 4)
		return;
	android_log_write_list_begin(event);
	for (unsigned count = random_below(4); count > 0; count--)
		add_random_value(event, depth + 1);
	android_log_write_list_end(event);
}

static void print_elements(android_log_context parser)
{
	for (;;) {
		android_log_list_element peeked = android_log_peek_next(parser), next = android_log_read_next(parser);
		CHECK(peeked.type == next.type);
		printf(" %d/%d/%d:", next.type, next.complete, next.len);
		if (next.type == EVENT_TYPE_UNKNOWN)
			break;
		if (next.type == EVENT_TYPE_STRING)
			printf("%.*s", next.len, next.data.string);
		else
			printf("%lld", next.type == EVENT_TYPE_LONG ? (long long)next.data.int64 : next.data.int32);
	}
	puts("");
}

/* Logs nothing, so that Debian's library can give its answers too. */
static void round_trips(void)
{
	android_log_context event = create_android_logger(1), parser = create_android_log_parser("", 0);
	for (int round = 0; round < 500; round++) {
		const char *value;
		android_log_reset(event);
		for (unsigned count = 1 + random_below(3); count > 0; count--)
			add_random_value(event, 0);
		int length = android_log_write_list_buffer(event, &value);
		for (int i = 0; i < length; i++)
			printf("%02x", (unsigned char)value[i]);
		CHECK(android_log_parser_reset(parser, value, (size_t)length) == 0);
		print_elements(parser);
	}
}

/* Every parse ends, and stays within what it was given. */
static void rubbish(void)
{
	android_log_context parser = create_android_log_parser("", 0);
	for (int round = 0; round < 100000; round++) {
		char value[40];
		size_t length = random_below(sizeof value), steps = 0;
		for (size_t i = 0; i < length; i++)
			value[i] = (char)(random_below(20) ? random_below(5) : 255);
		android_log_parser_reset(parser, value, length);
		for (android_log_list_element next; (next = android_log_read_next(parser)).type != EVENT_TYPE_UNKNOWN;)
			CHECK(++steps <= length + 1 && next.len < length);
	}
}

#ifdef __cplusplus
static void stream(void)
{
	android_log_event_list list(2);
	list << 1 << std::string("two") << true;
	list.begin();
	CHECK(list.AppendLong(4) && list.AppendString("five!", 4) && list.Append(6.0f));
	list.end();
	CHECK((list << LOG_ID_EVENTS) > 0 && !list.AppendInt(7));
#ifndef DEBIAN_HEADERS
	CHECK(log_time(1, 999999999) + log_time(0, 2) == log_time(2, 1) && log_time(1, 0) - log_time(2, 0) == log_time::EPOCH);
#endif
}
#endif

int main(int argc, char **argv)
{
	CASE(write_lists);
	CASE(round_trips);
	CASE(rubbish);
#ifdef __cplusplus
	CASE(stream);
#endif
	return 2;
}
