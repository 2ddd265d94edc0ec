#include "command.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "directory.h"

enum { MAX_COMMAND = 4096, OPEN_ATTEMPTS = 250, PAUSE_MICROSECONDS = 20000 };

/* Only so many may have it open at once, and each is done in a moment. */
static int open_command_file(const char *dir)
{
	int fd = open_node(dir, COMMAND_NAME, O_RDWR);
	for (int left = OPEN_ATTEMPTS; left > 0 && (fd == -EMFILE || fd == -ENFILE); left--) {
		usleep(PAUSE_MICROSECONDS);
		fd = open_node(dir, COMMAND_NAME, O_RDWR);
	}
	return fd;
}

static ssize_t put_command(int fd, bool is_socket, const char *command)
{
	ssize_t written;
	size_t size = strlen(command) + 1;
	do
		written = is_socket ? send(fd, command, size, MSG_NOSIGNAL) : write(fd, command, size);
	while (written < 0 && errno == EINTR);
	return written < 0 ? -errno : written;
}

/* What does not fit stays unread, and is discarded when the descriptor is closed. */
static ssize_t take_reply(int fd, char *reply, size_t size)
{
	size_t length = 0;
	while (length < size && (length == 0 || reply[length - 1] != '\0')) {
		ssize_t got = read(fd, reply + length, size - length);
		if (got == 0)
			return -ECONNRESET;
		if (got < 0 && errno != EINTR)
			return -errno;
		length += got < 0 ? 0 : (size_t)got;
	}
	reply[length - 1] = '\0';
	return (ssize_t)length - 1;
}

ssize_t ask(const char *command, char *reply, size_t size)
{
	if (size == 0)
		return -EINVAL;
	const char *dir = device_directory();
	bool is_socket = has_sockets(dir);
	int fd = is_socket ? connect_in(dir, CONTROL_SOCKET_NAME, SOCK_STREAM) : open_command_file(dir);
	if (fd < 0)
		return fd;
	ssize_t result = put_command(fd, is_socket, command);
	if (result >= 0)
		result = take_reply(fd, reply, size);
	close(fd);
	return result;
}

long ask_number(const char *format, ...)
{
	char command[MAX_COMMAND], reply[64], *end;
	va_list values;
	va_start(values, format);
	int length = vsnprintf(command, sizeof command, format, values);
	va_end(values);
	if (length < 0 || length >= MAX_COMMAND)
		return -E2BIG;
	ssize_t result = ask(command, reply, sizeof reply);
	if (result < 0)
		return result;
	if (strcmp(reply, REPLY_SUCCESS) == 0)
		return 0;
	/* Errors such as "500 Command not recognized" begin with a number too. */
	long number = strtol(reply, &end, 10);
	if (end > reply && !*end && number >= 0)
		return number;
	return strcmp(reply, REPLY_NOT_PERMITTED) == 0 ? -EPERM : -EINVAL;
}
