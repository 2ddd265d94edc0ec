/* Strings, and lists of them that end in NULL. As with text(), what is returned is never freed. */
#ifndef ALOGFS_WORDS_H
#define ALOGFS_WORDS_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

bool starts_with(const char *string, const char *start);
bool ends_with(const char *string, const char *end);

/* For a stranger's text in a message: control characters become question marks. */
char *printable(const char *string);

/* Returns a list with room for this many. */
char **new_list(size_t count);

char **concatenated(char *const first[], char *const second[]);
char *joined(char *const list[], const char *separator);

#endif
