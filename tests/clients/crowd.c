/* Takes every connection to the socket logd that one user may have, says so, and holds them for a moment. */
#include "sockets.h"

int main(void)
{
	char reply[64];
	allow_many_descriptors();
	for (;;) {
		int fd = dial("logd", SOCK_STREAM);
		if (send(fd, "getLogSize 0", sizeof "getLogSize 0", MSG_NOSIGNAL) < 0 || recv(fd, reply, sizeof reply, 0) <= 0)
			break;
	}
	say("crowded", 1);
	usleep(300000);
	return 0;
}
