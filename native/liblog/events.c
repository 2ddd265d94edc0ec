/* Binary entries. */
#include <endian.h>
#include <errno.h>
#include <log/log.h>

#include "../common/logs.h"
#include "../common/scratch.h"
#include "../common/text.h"
#include "../common/writer.h"
#include "deliver.h"
#include "event_context.h"

enum { MAX_SUB_TAG = 32 };

/* The head is what stands between the tag and the data: a type, and for a string its length. */
static int write_event(int id, int32_t tag, const void *head, size_t head_length, const void *data, size_t length)
{
	if (!data && length > 0)
		return -EFAULT;
	struct entry *entry = BORROW(struct entry);
	if (!entry)
		return -ENOMEM;
	size_t start = sizeof tag + head_length, room = sizeof entry->payload - start;
	memcpy(entry->payload, &(uint32_t){ htole32((uint32_t)tag) }, sizeof tag);
	memcpy(entry->payload + sizeof tag, head, head_length);
	length = length < room ? length : room;
	memcpy(entry->payload + start, data ? data : "", length);
	entry->length = start + length;
	int result = deliver(id, entry);
	return_scratch(entry);
	return result;
}

static int write_string(int id, int32_t tag, const char *text)
{
	char head[1 + sizeof(uint32_t)] = { EVENT_TYPE_STRING };
	size_t limit = is_logd_only(id) ? LOGD_MAX_PAYLOAD : payload_limit();
	size_t length = text ? fitting_length(text, limit - sizeof tag - sizeof head) : 0;
	memcpy(head + 1, &(uint32_t){ htole32((uint32_t)length) }, sizeof(uint32_t));
	return write_event(id, tag, head, sizeof head, text, length);
}

int __android_log_bwrite(int32_t tag, const void *value, size_t length)
{
	return write_event(LOG_ID_EVENTS, tag, "", 0, value, length);
}

int __android_log_btwrite(int32_t tag, char type, const void *data, size_t length)
{
	return write_event(LOG_ID_EVENTS, tag, &type, 1, data, length);
}

int __android_log_bswrite(int32_t tag, const char *text)
{
	return write_string(LOG_ID_EVENTS, tag, text);
}

int __android_log_stats_bwrite(int32_t tag, const void *value, size_t length)
{
	return write_event(LOG_ID_STATS, tag, "", 0, value, length);
}

/* While that log is off, logd would drop the entry and say nothing. */
int __android_log_security_bwrite(int32_t tag, const void *value, size_t length)
{
	return __android_log_security() ? write_event(LOG_ID_SECURITY, tag, "", 0, value, length) : -EPERM;
}

int __android_log_security_bswrite(int32_t tag, const char *text)
{
	return __android_log_security() ? write_string(LOG_ID_SECURITY, tag, text) : -EPERM;
}

int android_log_write_list(android_log_context builder, log_id_t id)
{
	const char *value;
	int length = android_log_write_list_buffer(builder, &value);
	if (length < 0)
		return length;
	if (id == LOG_ID_SECURITY)
		return __android_log_security_bwrite((int32_t)builder->tag, value, (size_t)length);
	return is_binary_log(id) ? write_event(id, (int32_t)builder->tag, "", 0, value, (size_t)length) : -EINVAL;
}

int __android_log_error_write(int tag, const char *sub_tag, int32_t uid, const char *data, uint32_t length)
{
	if (!sub_tag || (!data && length > 0))
		return -EINVAL;
	android_log_context builder = BORROW(struct android_log_context_internal);
	if (!builder)
		return -ENOMEM;
	builder->tag = (uint32_t)tag;
	builder->parses = false;
	android_log_reset(builder);
	android_log_write_string8_len(builder, sub_tag, MAX_SUB_TAG);
	android_log_write_int32(builder, uid);
	android_log_write_string8_len(builder, data, length);
	int result = android_log_write_list(builder, LOG_ID_EVENTS);
	return_scratch(builder);
	return result;
}
