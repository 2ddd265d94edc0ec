#include "reading.h"

#include <errno.h>
#include <stdatomic.h>
#include <stddef.h>
#include <string.h>
#include <unistd.h>

#include "../common/label.h"

enum { NO_UID = -1 };

int next_reader_label(void)
{
	static atomic_uint readers;
	return FIRST_READER_LABEL + (int)(readers++ % (FIRST_CHANNEL_LABEL - FIRST_READER_LABEL));
}

void close_labelled(int fd, int label)
{
	if (has_label(fd, label))
		close(fd);
}

int widen_header(struct log_msg *message, size_t header_size, size_t length)
{
	size_t payload = message->entry.len, total = sizeof message->entry + payload;
	if (header_size < offsetof(struct logger_entry_v4, lid) || header_size + payload != length || total >= sizeof message->buf)
		return -EBADMSG;
	memmove(message->buf + sizeof message->entry, message->buf + header_size, payload);
	message->buf[total] = '\0';
	message->entry.hdr_size = sizeof message->entry;
	if (header_size < sizeof message->entry)
		message->entry.uid = (uint32_t)NO_UID;
	return (int)total;
}
