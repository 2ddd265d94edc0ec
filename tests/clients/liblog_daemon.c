/*
 * liblog_daemon CASE: closes every descriptor behind liblog's back, and gives all their numbers to a socket of its
 * own, as a network daemon may. Prints what liblog then did to that socket.
 */
#include "liblog_client.h"

#include <log/log.h>
#include <log/log_read.h>
#include <sys/ioctl.h>
#include <sys/socket.h>

enum { OWN_END = 3, PEER = 4, FIRST_COPY = 5, SPARE_NUMBERS = 3 };

static void take_every_number(int type)
{
	int ends[2];
	closefrom(OWN_END);
	CHECK(socketpair(AF_UNIX, type | SOCK_NONBLOCK, 0, ends) == 0);
	while (dup(OWN_END) >= 0)
		continue;
}

/* Frees a few low numbers, with which liblog can start again. */
static void leave_room(void)
{
	for (int fd = FIRST_COPY; fd < FIRST_COPY + SPARE_NUMBERS; fd++)
		close(fd);
}

static int unread_bytes(int fd)
{
	int count;
	CHECK(ioctl(fd, FIONREAD, &count) == 0);
	return count;
}

/* Counts the descriptors that were closed or replaced. Unlike liblog's, ours stay open on exec. */
static int count_missing(int from)
{
	int missing = 0;
	for (int fd = from; fd < sysconf(_SC_OPEN_MAX); fd++)
		missing += fcntl(fd, F_GETFD) != 0;
	return missing;
}

/* The second entry of a log may take another descriptor than its first. */
static void log_twice(const char *text)
{
	for (int i = 0; i < 2; i++)
		CHECK(__android_log_write(ANDROID_LOG_INFO, "T", text) > 0);
}

static void writer(void)
{
	static const int TYPES[] = { SOCK_STREAM, SOCK_DGRAM };
	int strays = 0, missing = 0;
	for (size_t i = 0; i < sizeof TYPES / sizeof *TYPES; i++) {
		closefrom(OWN_END);
		log_twice("before");
		take_every_number(TYPES[i]);
		leave_room();
		log_twice("after");
		strays += unread_bytes(PEER);
		missing += count_missing(FIRST_COPY + SPARE_NUMBERS);
	}
	closefrom(OWN_END);
	log_twice("before");
	take_every_number(SOCK_STREAM);
	__android_log_close();
	say("stray_bytes", strays);
	say("missing_descriptors", missing + count_missing(OWN_END));
}

static struct logger_list *start_reading(struct log_msg *message)
{
	struct logger_list *list = android_logger_list_open(LOG_ID_MAIN, ANDROID_LOG_NONBLOCK, 0, 0);
	CHECK(android_logger_list_read(list, message) > 0);
	return list;
}

static void reader(void)
{
	static struct log_msg message;
	closefrom(OWN_END);
	struct logger_list *old = start_reading(&message);
	closefrom(OWN_END);
	struct logger_list *list = start_reading(&message);
	say_result("read_beside_a_new_list", android_logger_list_read(old, &message));

	take_every_number(SOCK_STREAM);
	CHECK(write(PEER, "request", 7) == 7);
	say_result("read", android_logger_list_read(list, &message));
	say("stolen_bytes", 7 - unread_bytes(OWN_END));
	android_logger_list_free(list);
	say("missing_descriptors", count_missing(OWN_END));
}

/* Logs a line of input at a time, under a limit that it lowers after the first. */
static void lowered_limit(void)
{
	for (char line[64]; scanf("%63s", line) == 1;) {
		int result = __android_log_write(ANDROID_LOG_INFO, "T", line);
		CHECK(setrlimit(RLIMIT_NOFILE, &(struct rlimit){ 64, 64 }) == 0);
		say_result(line, result);
	}
}

int main(int argc, char **argv)
{
	CASE(writer);
	CASE(reader);
	CASE(lowered_limit);
	return 2;
}
