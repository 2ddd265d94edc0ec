/* Reads a list through the socket logdr, where the server selects and orders the entries. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "../common/directory.h"
#include "logger_list.h"

struct logdr_reader {
	int fd;
	bool awaits_mark; /* our server sends one after what was stored, so a dump without it was broken off */
};

static size_t compose_request(const struct logger_list *list, bool ours, char *request)
{
	char *end = request + sprintf(request, "%s lids", list->mode & ANDROID_LOG_NONBLOCK ? "dumpAndClose" : "stream");
	for (int id = 0, separator = '='; id < LOG_ID_MAX; id++) {
		if (list->loggers[id].chosen) {
			end += sprintf(end, "%c%d", separator, id);
			separator = ',';
		}
	}
	if (list->tail)
		end += sprintf(end, " tail=%u", list->tail);
	if (list->start.tv_sec || list->start.tv_nsec) {
		if (list->mode & ANDROID_LOG_WRAP)
			end += sprintf(end, " timeout=%d", ANDROID_LOG_WRAP_DEFAULT_TIMEOUT);
		end += sprintf(end, " start=%u.%09u", list->start.tv_sec, list->start.tv_nsec);
	}
	if (list->pid)
		end += sprintf(end, " pid=%d", list->pid);
	if (ours)
		end += sprintf(end, " alogfs=1");
	return (size_t)(end - request);
}

int open_logdr(struct logger_list *list, const char *sockets, bool ours)
{
	char request[256];
	int fd = connect_in(sockets, READ_SOCKET_NAME, SOCK_SEQPACKET);
	if (fd < 0)
		return fd;
	if (send(fd, request, compose_request(list, ours, request), MSG_NOSIGNAL) < 0 ||
	    !(list->logdr = malloc(sizeof *list->logdr))) {
		int error = errno;
		close(fd);
		return -error;
	}
	*list->logdr = (struct logdr_reader){ fd, ours };
	return 0;
}

int read_logdr(struct logger_list *list, struct log_msg *message)
{
	struct logdr_reader *reader = list->logdr;
	for (;;) {
		ssize_t length = recv(reader->fd, message->buf, LOGGER_ENTRY_MAX_LEN, 0);
		if (length < 0 && errno == EINTR)
			continue;
		if (length < 0)
			return -errno;
		if (length == 0)
			return !(list->mode & ANDROID_LOG_NONBLOCK) ? 0 : reader->awaits_mark ? -ECONNRESET : -EAGAIN;
		int result = widen_header(message, message->entry.hdr_size, (size_t)length);
		if (result < 0 || message->entry.len > 0)
			return result;
		reader->awaits_mark = false;
	}
}

void close_logdr(struct logdr_reader *reader)
{
	close(reader->fd);
	free(reader);
}
