/*
 * socket_measure dump           prints the entries a second of a dump of main through logdr
 * socket_measure node           the same through the node
 * socket_measure stall SECONDS  writes to system all that time, and prints the slowest write in ms
 */
#include "../clients/sockets.h"

int main(int argc, char **argv)
{
	struct packet in;
	CHECK(argc > 1);
	double start = seconds(), slowest = 0;
	if (strcmp(argv[1], "stall") == 0) {
		for (int fd = open_log("system", O_WRONLY); seconds() < start + atof(argv[2]); usleep(500)) {
			double before = seconds();
			CHECK(write(fd, "\4T\0m", 5) == 5);
			slowest = seconds() - before > slowest ? seconds() - before : slowest;
		}
		return printf("%.1f\n", slowest * 1e3) < 0;
	}
	long count = 0;
	int fd = strcmp(argv[1], "dump") == 0 ? request("dumpAndClose lids=0") : open_log("main", O_RDONLY | O_NONBLOCK);
	while (read(fd, &in, sizeof in) > 0)
		count++;
	return printf("%.0f\n", count / (seconds() - start)) < 0;
}
