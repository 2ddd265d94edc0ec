/* A DIR such as "pid:123" stands for the server in the /dev of that process. */
#ifndef ALOGFS_PROCESS_NAME_H
#define ALOGFS_PROCESS_NAME_H

#include <string.h>

#define PROCESS_PREFIX "pid:"

enum { MOST_PID_DIGITS = 10 };

/* Returns the digits, or NULL for a DIR of any other form. */
static inline const char *pid_named_by(const char *dir)
{
	if (strncmp(dir, PROCESS_PREFIX, strlen(PROCESS_PREFIX)) != 0)
		return NULL;
	const char *digits = dir + strlen(PROCESS_PREFIX);
	size_t count = strspn(digits, "0123456789");
	return count > 0 && count <= MOST_PID_DIGITS && !digits[count] ? digits : NULL;
}

#endif
