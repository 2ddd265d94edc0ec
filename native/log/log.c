/* Writes entries from the shell. */
#include <android/log.h>
#include <ctype.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "../common/device.h"
#include "../common/directory.h"
#include "../common/logs.h"
#include "../common/nodes.h"
#include "../common/properties.h"
#include "../common/text.h"
#include "../common/writer.h"
#include "input.h"

enum { EXIT_USAGE = 2 };

static const char USAGE[] =
	"Usage: log [-b LOG] [-p PRIORITY] [-t TAG] [MESSAGE...]\n"
	"\n"
	"  -b LOG        a name in $ALOGFS_DIR (else /dev/log or /dev/socket), or a path; default main\n"
	"  -p PRIORITY   v, d, i, w, e or f; default i\n"
	"  -t TAG        default log\n"
	"\n"
	"With no message, each line of standard input is one. Long text becomes several entries.\n";

static struct named_log target;

/* The entry being filled: the priority and tag stay, and the message is gathered behind them. */
static struct entry entry;
static struct {
	char *bytes;
	size_t length, room;
} message;

/* At once, and not when the first line comes. A plain file of the log's name would swallow the message. */
static void check_target(void)
{
	if (is_binary_log(target.id) && (target.id == LOG_ID_EVENTS || target.through_sockets))
		errx(EXIT_USAGE, "%s holds binary values, not text. Choose another log with -b.", target.name);
	if (is_logd_only(target.id))
		target.id = LOG_ID_OTHER;
	if (target.through_sockets && target.id == LOG_ID_OTHER)
		device_failure("open", &target, ENOENT);
	int fd = target.through_sockets ? connect_in(target.dir, WRITE_SOCKET_NAME, SOCK_DGRAM) :
					  open_in(target.dir, target.name, O_WRONLY | O_NONBLOCK);
	if (fd < 0 || (!target.through_sockets && ioctl(fd, LOGGER_GET_LOG_BUF_SIZE, 0) < 0))
		device_failure("open", &target, fd < 0 ? -fd : errno);
	close(fd);
	name_other_node(target.name);
}

/* Sends this much of the message, and keeps the rest for the next entry. */
static void send_entry(size_t length)
{
	const char *tag = entry.payload + 1;
	char displaced = message.bytes[length];
	message.bytes[length] = '\0';
	entry.length = (size_t)(message.bytes - entry.payload) + length + 1;
	int result = entry.payload[0] < level_of(tag, strlen(tag)) ? 0 : write_entry(target.id, &entry);
	if (result < 0)
		device_failure("write to", &target, -result);
	message.bytes[length] = displaced;
	message.length -= length;
	memmove(message.bytes, message.bytes + length, message.length);
}

static void add(char byte)
{
	if (message.length == message.room) {
		char *newline = memrchr(message.bytes, '\n', message.length);
		send_entry(newline ? (size_t)(newline - message.bytes) + 1 : whole_characters(message.bytes, message.length));
	}
	message.bytes[message.length++] = byte;
}

static void log_words(char **words)
{
	for (char **word = words; *word; word++) {
		if (word != words)
			add(' ');
		for (const char *byte = *word; *byte; byte++)
			add(*byte);
	}
	send_entry(message.length);
}

/* Carriage returns wait until it is known that they do not end the line. */
static void add_to_line(char byte, size_t *returns)
{
	static const char MARK[] = "\xef\xbb\xbf";
	if (byte == '\r') {
		++*returns;
		return;
	}
	for (; *returns > 0; --*returns)
		add('\r');
	add(byte);
	/* A byte-order mark may also start a later line, where files were joined. */
	if (message.length == strlen(MARK) && memcmp(message.bytes, MARK, strlen(MARK)) == 0)
		message.length = 0;
}

/* A NUL ends a line too, since readers would not show what follows it in a message. */
static void log_lines(void)
{
	size_t returns = 0;
	for (int byte; (byte = next_input_byte()) != EOF;) {
		if (byte != '\n' && byte != '\0') {
			add_to_line((char)byte, &returns);
		} else {
			returns = 0;
			send_entry(message.length);
		}
	}
	if (message.length > 0)
		send_entry(message.length);
	if (input_error())
		errx(EXIT_FAILURE, "cannot read standard input: %s. Give the message as arguments.", strerror(input_error()));
}

/* As in Android's log, only the first character counts, and it may be a digit. */
static char parse_priority(const char *text)
{
	static const char LETTERS[] = "vdiwefs";
	const char *letter = *text ? strchr(LETTERS, tolower((unsigned char)*text)) : NULL;
	if (letter)
		return (char)(ANDROID_LOG_VERBOSE + (letter - LETTERS));
	if (*text >= '0' + ANDROID_LOG_VERBOSE && *text <= '0' + ANDROID_LOG_FATAL)
		return (char)(*text - '0');
	errx(EXIT_USAGE, "'%s' is not a priority. Use v, d, i, w, e or f.", text);
}

int main(int argc, char **argv)
{
	static const struct option LONG_OPTIONS[] = { { "help", no_argument, NULL, 'h' },
						      { "version", no_argument, NULL, 'V' },
						      { 0 } };
	const char *log = NULL, *tag = "log";
	entry.payload[0] = ANDROID_LOG_INFO;
	for (int option; (option = getopt_long(argc, argv, "+b:p:t:h", LONG_OPTIONS, NULL)) != -1;) {
		switch (option) {
		case 'b':
			log = optarg;
			break;
		case 'p':
			entry.payload[0] = parse_priority(optarg);
			break;
		case 't':
			tag = optarg;
			break;
		case 'h':
			return fputs(USAGE, stdout) < 0;
		case 'V':
			return puts("log (alogfs) " ALOGFS_VERSION) < 0;
		default:
			fputs(USAGE, stderr);
			return EXIT_USAGE;
		}
	}
	if (strlen(tag) > MAX_TAG_LENGTH)
		errx(EXIT_USAGE, "the tag is over %d bytes. Shorten it.", MAX_TAG_LENGTH);
	target = choose_log(log ? log : is_radio_tag(tag) ? "radio" : "main");
	check_target();
	message.bytes = stpcpy(entry.payload + 1, tag) + 1;
	message.room = payload_limit() - TEXT_FRAMING - strlen(tag);
	if (optind < argc)
		log_words(argv + optind);
	else
		log_lines();
	return EXIT_SUCCESS;
}
