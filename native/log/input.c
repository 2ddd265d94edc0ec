#include "input.h"

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, PAST_SURROGATES = 0xe000, REPLACEMENT = 0xfffd, LAST = 0x10ffff };

/* UTF-32LE's mark begins with UTF-16LE's, so it goes first. */
static const struct encoding {
	size_t width;
	bool big_endian;
	const char *mark;
} WIDE_ENCODINGS[] = {
	{ 4, false, "\xff\xfe\0\0" },
	{ 4, true, "\0\0\xfe\xff" },
	{ 2, false, "\xff\xfe" },
	{ 2, true, "\xfe\xff" },
};
enum { ENCODING_COUNT = sizeof WIDE_ENCODINGS / sizeof *WIDE_ENCODINGS };

static unsigned char bytes[64 * 1024];
static size_t start, end;
static bool ended;
static int error;

/* Returns false if the input ends before this many bytes are at hand. */
static bool have(size_t count)
{
	while (end - start < count && !ended) {
		memmove(bytes, bytes + start, end -= start);
		start = 0;
		ssize_t got = read(STDIN_FILENO, bytes + end, sizeof bytes - end);
		if (got > 0)
			end += (size_t)got;
		ended = got == 0 || (got < 0 && errno != EINTR);
		error = ended && got < 0 ? errno : 0;
	}
	return end - start >= count;
}

static uint32_t unit_at(const struct encoding *encoding, size_t at)
{
	uint32_t unit = 0;
	for (size_t i = 0; i < encoding->width; i++)
		unit = unit << 8 | bytes[at + (encoding->big_endian ? i : encoding->width - 1 - i)];
	return unit;
}

static bool has_mark(const struct encoding *encoding)
{
	for (size_t i = 0; i < encoding->width; i++)
		if (!have(i + 1) || bytes[i] != (unsigned char)encoding->mark[i])
			return false;
	return true;
}

/* Without a byte-order mark, require whole lines of mostly ASCII, so that NUL-separated words are not mistaken. */
static bool looks_like(const struct encoding *encoding)
{
	size_t units = end / encoding->width, ascii = 0, newlines = 0;
	for (size_t i = 0; i < units; i++) {
		uint32_t unit = unit_at(encoding, i * encoding->width);
		if (unit == 0 || unit > LAST)
			return false;
		ascii += unit < 0x80;
		newlines += unit == '\n';
	}
	return newlines > 0 && units > 1 && 2 * ascii > units;
}

static const struct encoding *detect(void)
{
	for (const struct encoding *encoding = WIDE_ENCODINGS; encoding < WIDE_ENCODINGS + ENCODING_COUNT; encoding++)
		if (has_mark(encoding))
			return encoding;
	for (const struct encoding *encoding = WIDE_ENCODINGS; encoding < WIDE_ENCODINGS + ENCODING_COUNT; encoding++)
		if (looks_like(encoding))
			return encoding;
	return NULL;
}

static uint32_t take_character(const struct encoding *encoding)
{
	if (!have(encoding->width)) {
		start = end;
		return REPLACEMENT;
	}
	uint32_t unit = unit_at(encoding, start);
	start += encoding->width;
	if (encoding->width == 2 && unit >= HIGH_SURROGATE && unit < LOW_SURROGATE && have(2)) {
		uint32_t low = unit_at(encoding, start);
		if (low >= LOW_SURROGATE && low < PAST_SURROGATES) {
			start += 2;
			return 0x10000 + ((unit - HIGH_SURROGATE) << 10) + (low - LOW_SURROGATE);
		}
	}
	return unit > LAST || (unit >= HIGH_SURROGATE && unit < PAST_SURROGATES) ? REPLACEMENT : unit;
}

int next_input_byte(void)
{
	static const unsigned char LEADS[] = { 0, 0xc0, 0xe0, 0xf0 };
	static bool detected;
	static const struct encoding *wide;
	static uint32_t character;
	static int continuations;
	if (!detected) {
		wide = detect();
		detected = true;
	}
	if (continuations > 0)
		return 0x80 | (character >> 6 * --continuations & 0x3f);
	if (!have(1))
		return EOF;
	if (!wide)
		return bytes[start++];
	character = take_character(wide);
	continuations = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
	return LEADS[continuations] | (int)(character >> 6 * continuations);
}

int input_error(void)
{
	return error;
}
