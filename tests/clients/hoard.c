/* hoard: opens main until that is refused, says how often and why, and keeps the handles. */
#include "client.h"

int main(void)
{
	int count = 0;
	allow_many_descriptors();
	while (try_open_log("main", O_WRONLY) >= 0)
		count++;
	printf("%d then %s\n", count, strerrorname_np(errno));
	fflush(stdout);
	return pause();
}
