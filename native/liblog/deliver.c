#include "deliver.h"

#include <errno.h>
#include <log/log.h>
#include <stdlib.h>

#include "../common/channel.h"
#include "../common/writer.h"
#include "print.h"

static bool falls_back_to_stderr(void)
{
	const char *fallback = secure_getenv("ALOGFS_FALLBACK");
	return fallback && strcmp(fallback, "stderr") == 0;
}

int deliver(int id, struct entry *entry)
{
	int callers_errno = errno;
	int result = write_entry(id, entry);
	if (result < 0 && (id == LOG_ID_SYSTEM || id == LOG_ID_CRASH))
		result = write_entry(LOG_ID_MAIN, entry);
	if (means_absent(result) && falls_back_to_stderr()) {
		print_entry(id, entry);
		result = (int)entry->length;
	}
	errno = callers_errno;
	return result;
}

void __android_log_close(void)
{
	close_channels();
}
