#include "options.h"

#include <stddef.h>
#include <string.h>

static bool takes_a_value(const char *word)
{
	/* The build takes them from Java's table of options. */
	static const char *const FLAGS[] = { OPTIONS_WITHOUT_VALUE };
	for (size_t i = 0; i < sizeof FLAGS / sizeof *FLAGS; i++)
		if (strcmp(word, FLAGS[i]) == 0)
			return false;
	return word[1] == '-' && !strchr(word, '=');
}

const char *option(char *const arguments[], const char *name)
{
	const char *found = NULL;
	size_t length = strlen(name);
	for (char *const *word = arguments + 1; *word && strcmp(*word, "--") != 0; word++) {
		if (**word != '-') {
			if (strcmp(arguments[0], "run") == 0)
				break;
			continue;
		}
		bool has_next = takes_a_value(*word) && word[1];
		if (strncmp(*word, name, length) == 0 && (*word)[length] == '=')
			found = !takes_a_value(name) && strcasecmp(*word + length, "=false") == 0 ? NULL : *word + length + 1;
		else if (strcmp(*word, name) == 0)
			found = has_next ? word[1] : "";
		word += has_next;
	}
	return found;
}
