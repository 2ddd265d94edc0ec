/* syslog COMMAND...: stands in for syslogd at /dev/log, runs the command, and prints the first datagram. */
#include "client.h"

#include <sys/socket.h>
#include <sys/un.h>

int main(int argc, char **argv)
{
	char message[256];
	int status, fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	struct sockaddr_un address = { AF_UNIX, "/dev/log" };
	CHECK(argc > 1 && bind(fd, (struct sockaddr *)&address, sizeof address) == 0);
	if (fork_child() == 0)
		CHECK(execvp(argv[1], argv + 1) == 0);
	CHECK(wait(&status) > 0 && status == 0);
	ssize_t length = recv(fd, message, sizeof message, MSG_DONTWAIT);
	CHECK(length > 0);
	printf("syslog got: %.*s\n", (int)length, message);
	return 0;
}
