/* What liblog and the log command agree on about text entries. */
#ifndef ALOGFS_TEXT_H
#define ALOGFS_TEXT_H

#include <alogfs/logger.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* A payload is a priority byte, the tag, NUL, the message, NUL. */
enum { TEXT_FRAMING = 3, MAX_TAG_LENGTH = LOGGER_ENTRY_MAX_PAYLOAD / 2 };

/* The length of text that is about to be cut here, less any UTF-8 character that the cut would split. */
static inline size_t whole_characters(const char *text, size_t length)
{
	for (size_t back = 1; back <= 3 && back <= length; back++) {
		unsigned char byte = (unsigned char)text[length - back];
		if ((byte & 0xc0) == 0x80)
			continue;
		size_t needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;
		return needed > back ? length - back : length;
	}
	return length;
}

/* How much of the text fits in the room. */
static inline size_t fitting_length(const char *text, size_t room)
{
	size_t length = strnlen(text, room + 1);
	return length > room ? whole_characters(text, room) : length;
}

static inline bool is_radio_tag(const char *tag)
{
	static const char TAGS[][8] = { "HTC_RIL", "AT", "GSM", "STK", "CDMA", "PHONE", "SMS" };
	for (size_t i = 0; i < sizeof TAGS / sizeof *TAGS; i++)
		if (*tag == *TAGS[i] && strcmp(tag, TAGS[i]) == 0)
			return true;
	return strncmp(tag, "RIL", 3) == 0;
}

#endif
