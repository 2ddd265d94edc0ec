/* calls KIND COUNT: prints the nanoseconds that one system call takes. KIND is getppid, write or connect. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>
#include <unistd.h>

static double nanoseconds(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e9 + now.tv_nsec;
}

int main(int argc, char **argv)
{
	if (argc != 3)
		return fputs("usage: calls getppid|write|connect COUNT\n", stderr), 2;
	struct sockaddr_un logdw = { AF_UNIX, "/dev/socket/logdw" };
	int nowhere = open("/dev/null", O_WRONLY), fd = socket(AF_UNIX, SOCK_DGRAM, 0), failed = 0;
	long count = atol(argv[2]);
	double start = nanoseconds();
	for (long i = 0; i < count; i++)
		failed |= (*argv[1] == 'g' ? getppid() :
			   *argv[1] == 'w' ? write(nowhere, "", 1) :
					     connect(fd, (struct sockaddr *)&logdw, sizeof logdw)) < 0;
	printf("%.1f\n", (nanoseconds() - start) / count);
	return failed;
}
