/* tell SOCKET: sends standard input to logdw as a datagram, or to logd as a command and prints the reply. */
#include "basics.h"

#include <sys/socket.h>
#include <sys/un.h>

int main(int argc, char **argv)
{
	CHECK(argc == 2);
	char bytes[8192] = "";
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	snprintf(address.sun_path, sizeof address.sun_path, "%s", argv[1]);
	int is_command = strcmp(basename(argv[1]), "logd") == 0;
	int fd = socket(AF_UNIX, is_command ? SOCK_STREAM : SOCK_DGRAM, 0);
	size_t length = fread(bytes, 1, sizeof bytes - 1, stdin);
	CHECK(connect(fd, (struct sockaddr *)&address, sizeof address) == 0);
	CHECK(write(fd, bytes, length + is_command) > 0);
	if (is_command) {
		CHECK(read(fd, bytes, sizeof bytes - 1) > 0);
		fputs(bytes, stdout);
	}
	return 0;
}
