#include "fail.h"

#include <err.h>
#include <stdarg.h>
#include <stdio.h>

int failure_status = 1;

void fail(const char *format, ...)
{
	va_list arguments;
	va_start(arguments, format);
	verrx(failure_status, format, arguments);
}

char *text(const char *format, ...)
{
	char *result;
	va_list arguments;
	va_start(arguments, format);
	if (vasprintf(&result, format, arguments) < 0)
		fail("out of memory");
	va_end(arguments);
	return result;
}
