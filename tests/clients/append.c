/* append GIB: appends so much to main, and prints whether the size that the kernel goes by stayed below 2 GiB. */
#include "client.h"

#include <sys/stat.h>

int main(int argc, char **argv)
{
	static char payload[LOGGER_ENTRY_MAX_PAYLOAD];
	struct statx status;
	int fd = open_log("main", O_WRONLY | O_APPEND);
	CHECK(argc == 2);
	for (double left = atof(argv[1]) * (1 << 30); left > 0; left -= sizeof payload) {
		CHECK(write(fd, payload, sizeof payload) == sizeof payload);
		/* What a 32-bit open is checked against; asking the server would set it right. */
		CHECK(statx(fd, "", AT_EMPTY_PATH | AT_STATX_DONT_SYNC, STATX_SIZE, &status) == 0);
		if (status.stx_size > INT32_MAX)
			return puts("too large") < 0;
	}
	return puts("small enough") < 0;
}
