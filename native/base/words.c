#include "words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "fail.h"

bool starts_with(const char *string, const char *start)
{
	return strncmp(string, start, strlen(start)) == 0;
}

bool ends_with(const char *string, const char *end)
{
	return strlen(string) >= strlen(end) && strcmp(string + strlen(string) - strlen(end), end) == 0;
}

char *printable(const char *string)
{
	char *copy = text("%s", string);
	for (char *at = copy; *at; at++)
		*at = iscntrl((unsigned char)*at) ? '?' : *at;
	return copy;
}

char **new_list(size_t count)
{
	char **list = calloc(count + 1, sizeof *list);
	if (!list)
		fail("out of memory");
	return list;
}

static size_t length_of(char *const list[])
{
	size_t length = 0;
	while (list[length])
		length++;
	return length;
}

char **concatenated(char *const first[], char *const second[])
{
	char **both = new_list(length_of(first) + length_of(second));
	memcpy(mempcpy(both, first, length_of(first) * sizeof *both), second, length_of(second) * sizeof *both);
	return both;
}

char *joined(char *const list[], const char *separator)
{
	char *all = text("%s", *list ? *list++ : "");
	while (*list)
		all = text("%s%s%s", all, separator, *list++);
	return all;
}
