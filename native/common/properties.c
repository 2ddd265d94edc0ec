/* Reads bionic's property area, a tree of the words in dotted names, while its owner changes it. */
#include "properties.h"

#include <android/log.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "property_area.h"
#include "protocol.h"
#include "server.h"
#include "view.h"

enum { MAGIC = 0x504f5250, VALUE_SIZE = 92, CHANGING = 1, MAX_REREADS = 100 };
static const uint32_t VERSION = 0xfc6ed0ab;

struct area {
	const char *records; /* NULL, or first the root word and a spare copy of a changing value */
	size_t size;
};

/* Siblings are a search tree, by length and then by bytes. The links are offsets into the records. */
struct word {
	uint32_t length;
	_Atomic uint32_t value, left, right, children;
	char text[];
};

struct value {
	_Atomic uint32_t serial;
	char text[VALUE_SIZE];
};

/* Records are only appended, so a link that leads backwards, as a loop must, is none. */
static const void *follow(const struct area *area, const void *from, uint32_t link, size_t size)
{
	bool valid = link > (size_t)((const char *)from - area->records) && link % 4 == 0 &&
		     link <= area->size && size <= area->size - link;
	return valid ? area->records + link : NULL;
}

static inline const struct word *find_child(const struct area *area, const struct word *parent, const char *text, size_t length)
{
	if (!parent)
		return NULL;
	const struct word *word = parent;
	for (uint32_t link = parent->children; (word = follow(area, word, link, sizeof *word + length));) {
		int order = length == word->length ? memcmp(text, word->text, length) : length < word->length ? -1 : 1;
		if (order == 0)
			break;
		link = order < 0 ? word->left : word->right;
	}
	return word;
}

static const struct word *descend(const struct area *area, const struct word *word, const char *name, size_t length)
{
	for (const char *dot; word && (dot = memchr(name, '.', length)); name = dot + 1) {
		word = find_child(area, word, name, (size_t)(dot - name));
		length -= (size_t)(dot - name) + 1;
	}
	return find_child(area, word, name, length);
}

static struct area current_area(void)
{
	const struct view *view = current_server().properties;
	const struct area_header *header = view->bytes;
	bool valid = header && header->magic == MAGIC && header->version == VERSION;
	return (struct area){ valid ? (const char *)(header + 1) : NULL, view->size - sizeof *header };
}

static const struct word *root_of(const struct area *area)
{
	return (const void *)area->records;
}

/* Word by word, since every write comes through here. */
static const struct word *find_log_tag(const struct area *area, const struct word *parent)
{
	return find_child(area, find_child(area, parent, "log", strlen("log")), "tag", strlen("tag"));
}

/* Returns false if there is no value, or it is empty. */
static bool read_value(const struct area *area, const struct word *word, char text[VALUE_SIZE])
{
	const struct value *value = word ? follow(area, word, word->value, sizeof *value) : NULL;
	if (!value)
		return false;
	for (int reads = 0; reads < MAX_REREADS; reads++) {
		uint32_t serial = value->serial;
		memcpy(text, serial & CHANGING ? area->records + sizeof(struct word) : value->text, VALUE_SIZE);
		atomic_thread_fence(memory_order_acquire);
		if (serial == value->serial)
			break;
	}
	text[VALUE_SIZE - 1] = '\0';
	return *text;
}

static int parse_level(const char *text)
{
	static const char LETTERS[] = PRIORITY_LETTERS;
	int first = *text & ~0x20;
	const char *letter = memchr(LETTERS, first == 'A' ? 'F' : first, sizeof LETTERS - 1);
	if (!letter)
		return NO_LEVEL;
	return first == 'F' && strcasecmp(text, "false") == 0 ? ANDROID_LOG_SILENT : ANDROID_LOG_VERBOSE + (int)(letter - LETTERS);
}

static int first_level(const struct area *area, const struct word *persistent, const struct word *plain)
{
	char text[VALUE_SIZE];
	return read_value(area, persistent, text) || read_value(area, plain, text) ? parse_level(text) : NO_LEVEL;
}

int level_of(const char *tag, size_t length)
{
	const struct area current = current_area(), *area = &current;
	const struct word *root = root_of(area), *plain = find_log_tag(area, root);
	const struct word *persistent = find_log_tag(area, find_child(area, root, "persist", strlen("persist")));
	if (!plain && !persistent)
		return NO_LEVEL;
	int own = first_level(area, descend(area, persistent, tag, length), descend(area, plain, tag, length));
	return own != NO_LEVEL ? own : first_level(area, persistent, plain);
}

bool property_equals(const char *name, const char *value)
{
	char text[VALUE_SIZE];
	const struct area current = current_area(), *area = &current;
	return read_value(area, descend(area, root_of(area), name, strlen(name)), text) && strcasecmp(text, value) == 0;
}
