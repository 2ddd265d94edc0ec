/* hoard NAME: opens that node until that is refused, says how often and why, and keeps the handles. */
#include "client.h"

int main(int argc, char **argv)
{
	int count = 0;
	CHECK(argc == 2);
	allow_many_descriptors();
	while (try_open_log(argv[1], O_WRONLY) >= 0)
		count++;
	printf("%d then %s\n", count, strerrorname_np(errno));
	fflush(stdout);
	return pause();
}
