/*
 * A program that knows only Android's paths, with no libc, so that it builds for any CPU and runs in
 * an empty tree. It takes its arguments in turn, and exits with 1 if any has failed:
 *   /PATH     writes an entry to that node, with the path as its message
 *   logdw     sends an entry to logd's socket
 *   event     writes the event 42, with the int 7
 *   ?/PATH    opens that for reading
 *   +/PATH    creates that
 *   !/PATH    becomes that program, with the remaining arguments
 */
#include "bare.h"

enum { WRITE_ONLY = 1, CREATE = 0100, LOGD_HEADER = 11 };

static long open_file(const char *path, long flags)
{
	return call(OPENAT, 0, (long)path, flags, 0644);
}

static long open_logdw(void)
{
	static const struct socket_address address = { AF_UNIX, LOGDW_PATH };
	long fd = call(SOCKET, AF_UNIX, SOCK_DGRAM, 0, 0);
	return call(CONNECT, fd, (long)&address, sizeof address, 0) < 0 ? -1 : fd;
}

/* logd's header of zeros stands for the log main. */
static long write_text(long fd, int header, const char *message)
{
	static char bytes[256] = "\0\0\0\0\0\0\0\0\0\0\0\4guest";
	char *start = bytes + LOGD_HEADER - header, *end = bytes + LOGD_HEADER + sizeof "\4guest";
	while ((*end++ = *message++)) {}
	return call(WRITE, fd, (long)start, end - start, 0);
}

static long act(char **words)
{
	const char *word = *words;
	switch (*word) {
	case '/':
		return write_text(open_file(word, WRITE_ONLY), 0, word);
	case 'l':
		return write_text(open_logdw(), LOGD_HEADER, word);
	case 'e':
		return call(WRITE, open_file("/dev/log/events", WRITE_ONLY), (long)"*\0\0\0\0\7\0\0\0", 9, 0);
	case '!':
		return call(EXECVE, (long)(word + 1), (long)words, 0, 0);
	default:
		return open_file(word + 1, *word == '+' ? WRITE_ONLY | CREATE : 0);
	}
}

static int run(char **arguments)
{
	int failed = 0;
	for (char **word = arguments; *word; word++)
		failed |= act(word) < 0;
	return failed;
}
