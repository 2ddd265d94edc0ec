/*
 * Logs "1", "2" and so on as fast as it can, the way that Android's liblog does: on a non-blocking socket,
 * dropping what does not fit, and reporting the count as event 1006 before the next entry that does.
 *
 *   burst COUNT [WORD...]
 *     tag=TAG      in place of "burst"
 *     path-length  connects as Rust's logger does: with the path's own length, and non-blocking only afterwards
 *     dontwait     sends with MSG_DONTWAIT
 *     unreported   never reports its drops
 *     socketcall   connects through socketcall(), on 32-bit x86
 *     last         then waits for a byte on standard input, or its end, and logs "last"
 *
 * It prints "dropped N" on standard output. It has no libc, so that it builds for any CPU.
 */
#include "bare.h"

enum { MAIN = 0, EVENTS = 2, INFO = 4, DROPS_TAG = 1006, INT_EVENT = 0, EAGAIN = 11 };
enum { MSG_DONTWAIT = 0x40, F_SETFL = 4, SOCKETCALL = 102, SOCKETCALL_CONNECT = 3 };

struct __attribute__((packed)) datagram {
	unsigned char log;
	unsigned short tid;
	unsigned seconds, nanoseconds;
	char payload[64];
};

static char **words;
static const char *tag = "burst";
static long logdw, send_flags, unreported_drops, all_drops;
static int reports = 1;

/* Returns what follows the start in the word that has it, or null. */
static const char *word_with(const char *start)
{
	for (char **word = words; *word; word++) {
		const char *wanted = start, *given = *word;
		while (*wanted && *wanted == *given)
			wanted++, given++;
		if (!*wanted)
			return given;
	}
	return 0;
}

static char *put_text(char *at, const char *text)
{
	while ((*at++ = *text++)) {}
	return at;
}

/* Without division, which 32-bit ARM takes from a library. */
static char *put_number(char *at, long number)
{
	static const int POWERS[] = { 100000000, 10000000, 1000000, 100000, 10000, 1000, 100, 10, 1 };
	char *start = at;
	for (unsigned i = 0; i < sizeof POWERS / sizeof *POWERS; i++) {
		for (*at = '0'; number >= POWERS[i]; number -= POWERS[i])
			++*at;
		at += at > start || *at != '0' || POWERS[i] == 1;
	}
	*at = 0;
	return at;
}

static long connect_to_logdw(void)
{
	static const struct socket_address address = { AF_UNIX, LOGDW_PATH };
	long is_rusts = word_with("path-length") != 0;
	long fd = call(SOCKET, AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | (is_rusts ? 0 : SOCK_NONBLOCK), 0, 0);
	long arguments[] = { fd, (long)&address, is_rusts ? sizeof address.family + sizeof LOGDW_PATH : sizeof address };
	long result = word_with("socketcall") ? call(SOCKETCALL, SOCKETCALL_CONNECT, (long)arguments, 0, 0) :
						call(CONNECT, arguments[0], arguments[1], arguments[2], 0);
	if (is_rusts)
		call(FCNTL, fd, F_SETFL, SOCK_NONBLOCK, 0);
	return result < 0 ? result : fd;
}

/* Returns whether it fitted. Any other failure ends the program, with the errno for its status. */
static int send_datagram(struct datagram *datagram, const char *end)
{
	static struct { long start, length; } piece;
	static struct { long name, name_length, pieces, piece_count, control, control_length, flags; } message;
	long now[2];
	call(CLOCK_GETTIME, 0, (long)now, 0, 0);
	datagram->seconds = now[0];
	datagram->nanoseconds = now[1];
	piece.start = (long)datagram;
	piece.length = end - (char *)datagram;
	message.pieces = (long)&piece;
	message.piece_count = 1;
	long result = call(SENDMSG, logdw, (long)&message, send_flags, 0);
	if (result < 0 && result != -EAGAIN)
		call(EXIT, -result, 0, 0, 0);
	return result >= 0;
}

static void report_drops(void)
{
	static struct datagram event = { .log = EVENTS, .payload = { DROPS_TAG & 0xff, DROPS_TAG >> 8, 0, 0, INT_EVENT } };
	for (int byte = 0; byte < 4; byte++)
		event.payload[5 + byte] = unreported_drops >> 8 * byte;
	if (send_datagram(&event, event.payload + 9))
		unreported_drops = 0;
}

static void log_text(const char *message)
{
	static struct datagram entry = { .log = MAIN, .payload = { INFO } };
	if (unreported_drops > 0 && reports)
		report_drops();
	if (!send_datagram(&entry, put_text(put_text(entry.payload + 1, tag), message)))
		unreported_drops++, all_drops++;
}

static int run(char **arguments)
{
	static char text[32];
	long count = 0;
	for (const char *digit = arguments[0]; *digit; digit++)
		count = 10 * count + *digit - '0';
	words = arguments + 1;
	tag = word_with("tag=") ? word_with("tag=") : tag;
	send_flags = word_with("dontwait") ? MSG_DONTWAIT : 0;
	reports = !word_with("unreported");
	if ((logdw = connect_to_logdw()) < 0)
		return -logdw;

	for (long number = 1; number <= count; number++) {
		put_number(text, number);
		log_text(text);
	}
	char *end = put_number(put_text(text, "dropped ") - 1, all_drops);
	*end++ = '\n';
	call(WRITE, 1, (long)text, end - text, 0);
	if (word_with("last")) {
		call(READ, 0, (long)text, 1, 0);
		log_text("last");
	}
	return 0;
}
