#include "logdr_reader.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "../common/directory.h"
#include "../common/label.h"

struct logdr_reader {
	const struct read_request *request;
	int fd, label;
	bool awaits_mark; /* our server ends a dump with an empty entry, so one that lacks it was broken off */
};

static size_t compose_request(const struct read_request *request, bool ours, char *text)
{
	char *end = text + sprintf(text, "%s lids", request->mode & ANDROID_LOG_NONBLOCK ? "dumpAndClose" : "stream");
	for (int id = 0, separator = '='; id < LOG_ID_MAX; id++) {
		if (request->loggers[id].chosen) {
			end += sprintf(end, "%c%d", separator, id);
			separator = ',';
		}
	}
	if (request->tail)
		end += sprintf(end, " tail=%u", request->tail);
	if (request->start.tv_sec || request->start.tv_nsec) {
		if (request->mode & ANDROID_LOG_WRAP)
			end += sprintf(end, " timeout=%d", ANDROID_LOG_WRAP_DEFAULT_TIMEOUT);
		end += sprintf(end, " start=%u.%09u", request->start.tv_sec, request->start.tv_nsec);
	}
	if (request->pid)
		end += sprintf(end, " pid=%d", request->pid);
	if (ours)
		end += sprintf(end, " alogfs=1");
	return (size_t)(end - text);
}

int open_logdr(struct logdr_reader **opened, const struct read_request *request, const char *sockets, bool ours)
{
	char text[256];
	int fd = connect_in(sockets, READ_SOCKET_NAME, SOCK_SEQPACKET);
	if (fd < 0)
		return fd;
	if (send(fd, text, compose_request(request, ours, text), MSG_NOSIGNAL) < 0 ||
	    !(*opened = malloc(sizeof **opened))) {
		int error = errno;
		close(fd);
		return -error;
	}
	**opened = (struct logdr_reader){ request, fd, next_reader_label(), ours };
	set_label(fd, (*opened)->label);
	return 0;
}

int read_logdr(struct logdr_reader *reader, struct log_msg *message)
{
	if (!has_label(reader->fd, reader->label))
		return -EBADF;
	for (;;) {
		ssize_t length = recv(reader->fd, message->buf, LOGGER_ENTRY_MAX_LEN, 0);
		if (length < 0 && errno == EINTR)
			continue;
		if (length < 0)
			return -errno;
		if (length == 0)
			return !(reader->request->mode & ANDROID_LOG_NONBLOCK) ? 0 : reader->awaits_mark ? -ECONNRESET : -EAGAIN;
		int result = widen_header(message, message->entry.hdr_size, (size_t)length);
		if (result < 0 || message->entry.len > 0)
			return result;
		reader->awaits_mark = false;
	}
}

void close_logdr(struct logdr_reader *reader)
{
	close_labelled(reader->fd, reader->label);
	free(reader);
}
