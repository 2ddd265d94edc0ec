/* liblog_reader CASE: reads and manages the logs with liblog. */
#include "liblog_client.h"

#include <log/log.h>
#include <log/log_read.h>

#ifdef DEBIAN_HEADERS
long android_logger_get_log_consumed_size(struct logger *logger);
#endif

static struct log_msg message;

static void put(int id, const char *text)
{
	CHECK(__android_log_buf_write(id, ANDROID_LOG_INFO, "T", text) > 0);
}

static struct logger_list *with_logs(struct logger_list *list)
{
	CHECK(android_logger_open(list, LOG_ID_MAIN) && android_logger_open(list, android_name_to_log_id("/dev/log/system")));
	CHECK(android_logger_open(list, LOG_ID_KERNEL) && !android_logger_open(list, android_name_to_log_id("none")));
	return list;
}

static int print_next(struct logger_list *list)
{
	int length = android_logger_list_read(list, &message);
	if (length <= 0)
		return length;
	const struct logger_entry *entry = &message.entry;
	CHECK(entry->hdr_size == sizeof *entry && length == entry->hdr_size + entry->len && !message.buf[length]);
	printf(" %s:%s", android_log_id_to_name((log_id_t)entry->lid), (char *)message.buf + entry->hdr_size + 3);
	return length;
}

static void dump(const char *what, struct logger_list *list)
{
	int result;
	printf("%s", what);
	for (with_logs(list); (result = print_next(list)) > 0;)
		;
	say_result(" end", result);
	android_logger_list_free(list);
}

static void selections(void)
{
	log_time after_first;
	put(LOG_ID_SYSTEM, "1");
	struct logger_list *list = android_logger_list_open(LOG_ID_SYSTEM, ANDROID_LOG_NONBLOCK, 0, 0);
	CHECK(android_logger_list_read(list, &message) > 0 && message.entry.pid == getpid());
	printf("uid=%d\n", (int)message.entry.uid);
	after_first.tv_sec = message.entry.sec;
	after_first.tv_nsec = message.entry.nsec;
	put(LOG_ID_MAIN, "2");
	put(LOG_ID_RADIO, "unread");
	put(LOG_ID_SYSTEM, "3");
	fflush(stdout);
	if (fork_child() == 0)
		put(LOG_ID_MAIN, "child"), _exit(0);
	wait(NULL);

	dump("all", android_logger_list_alloc(ANDROID_LOG_RDONLY | ANDROID_LOG_NONBLOCK, 0, 0));
	dump("tail", android_logger_list_alloc(ANDROID_LOG_NONBLOCK, 2, 0));
	dump("own", android_logger_list_alloc(ANDROID_LOG_NONBLOCK, 2, getpid()));
	dump("since", android_logger_list_alloc_time(ANDROID_LOG_NONBLOCK, after_first, 0));

	list = with_logs(android_logger_list_alloc(0, 1, 0));
	printf("stream");
	print_next(list);
	fflush(stdout);
	if (fork_child() == 0)
		usleep(50000), put(LOG_ID_SYSTEM, "4"), put(LOG_ID_MAIN, "5"), _exit(0);
	print_next(list);
	print_next(list);
	puts("");
}

static void order(void)
{
	dump("all", android_logger_list_alloc(ANDROID_LOG_NONBLOCK, 0, 0));
	dump("tail", android_logger_list_alloc(ANDROID_LOG_NONBLOCK, 2, 0));
}

static void management(void)
{
	char reply[4096];
	struct logger_list *list = android_logger_list_alloc(0, 0, 0);
	struct logger *radio = android_logger_open(list, LOG_ID_RADIO);
	CHECK(android_logger_get_id(radio) == LOG_ID_RADIO && android_logger_get_log_version(radio) == 4);
	put(LOG_ID_RADIO, "1");
	say_result("resize", android_logger_set_log_size(radio, 128 << 10));
	say_result("size", android_logger_get_log_size(radio));
	say_result("readable", android_logger_get_log_readable_size(radio));
	say_result("consumed", android_logger_get_log_consumed_size(radio));
	say_result("statistics", android_logger_get_statistics(list, reply, sizeof reply) > 0 && strstr(reply, " radio "));
	say_result("cut", android_logger_get_statistics(list, reply, 10));
	say_result("prune", android_logger_set_prune_list(list, "~! 4242 ignored", 7));
	say_result("rules", android_logger_get_prune_list(list, reply, sizeof reply) > 0 && strstr(reply, "\n~! 4242\n"));
	say_result("clear", android_logger_clear(radio));
	say_result("readable_after_clear", android_logger_get_log_readable_size(radio));
}

static void clear_radio(void)
{
	CHECK(android_logger_clear(android_logger_open(android_logger_list_alloc(0, 0, 0), LOG_ID_RADIO)) == 0);
}

static void logd_only(void)
{
	say_result("stats", __android_log_stats_bwrite(1, "\0\1\0\0\0", 5));
	struct logger_list *list = android_logger_list_open(LOG_ID_STATS, ANDROID_LOG_NONBLOCK, 0, 0);
	say_result("read", android_logger_list_read(list, &message));
}

int main(int argc, char **argv)
{
	CASE(selections);
	CASE(order);
	CASE(management);
	CASE(clear_radio);
	CASE(logd_only);
	return 2;
}
