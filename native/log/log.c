/* Writes entries from the shell. */
#include <android/log.h>
#include <ctype.h>
#include <err.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../common/device.h"
#include "../common/text.h"

enum { EXIT_USAGE = 2 };

static const char USAGE[] =
	"Usage: log [-b LOG] [-p PRIORITY] [-t TAG] [MESSAGE...]\n"
	"\n"
	"  -b LOG        a name in $ALOGFS_DIR (default /dev/log), or a path; default main\n"
	"  -p PRIORITY   v, d, i, w, e or f; default i\n"
	"  -t TAG        default log\n"
	"\n"
	"With no message, each line of standard input is one. Long text becomes several entries.\n";

/* The entry being filled: the priority and tag stay, and the message is gathered behind them. */
static struct {
	const char *path;
	int fd;
	char payload[LOGGER_ENTRY_MAX_PAYLOAD];
	char *message;
	size_t length, room;
} entry;

static void open_log(void)
{
	entry.fd = open(entry.path, O_WRONLY | O_NONBLOCK | O_NOCTTY);
	/* A plain file of that name would swallow the message, or be overwritten by it. */
	if (entry.fd < 0 || ioctl(entry.fd, LOGGER_GET_LOG_BUF_SIZE, 0) < 0)
		device_failure("open", entry.path);
}

/* Sends this much of the message, and keeps the rest for the next entry. */
static void send_entry(size_t length)
{
	char displaced = entry.message[length];
	entry.message[length] = '\0';
	size_t size = (size_t)(entry.message - entry.payload) + length + 1;
	if (write(entry.fd, entry.payload, size) < 0) {
		/* The device may have been remounted while we waited for a line. */
		close(entry.fd);
		open_log();
		if (write(entry.fd, entry.payload, size) < 0)
			device_failure("write to", entry.path);
	}
	entry.message[length] = displaced;
	entry.length -= length;
	memmove(entry.message, entry.message + length, entry.length);
}

static void add(char byte)
{
	if (entry.length == entry.room) {
		char *newline = memrchr(entry.message, '\n', entry.length);
		send_entry(newline ? (size_t)(newline - entry.message) + 1 : whole_characters(entry.message, entry.length));
	}
	entry.message[entry.length++] = byte;
}

static void log_words(char **words)
{
	for (char **word = words; *word; word++) {
		if (word != words)
			add(' ');
		for (const char *byte = *word; *byte; byte++)
			add(*byte);
	}
	send_entry(entry.length);
}

/* A NUL ends a line too, since readers would not show what follows it in a message. */
static void log_lines(void)
{
	for (int byte; (byte = getchar_unlocked()) != EOF;) {
		if (byte == '\n' || byte == '\0')
			send_entry(entry.length);
		else
			add((char)byte);
	}
	if (entry.length > 0)
		send_entry(entry.length);
	if (ferror(stdin))
		errx(EXIT_FAILURE, "cannot read standard input: %m. Give the message as arguments.");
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
	entry.message = stpcpy(entry.payload + 1, tag) + 1;
	entry.room = TEXT_ROOM - strlen(tag);

	entry.path = log_path(log ? log : is_radio_tag(tag) ? "radio" : "main");
	if (strcmp(basename(entry.path), "events") == 0)
		errx(EXIT_USAGE, "events holds binary values, not text. Choose another log with -b.");
	open_log();
	if (optind < argc)
		log_words(argv + optind);
	else
		log_lines();
	return EXIT_SUCCESS;
}
