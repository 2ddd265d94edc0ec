/*
 * misdated COUNT LOG_ID...: sends logdw the numbers from 1 to COUNT, to each of the logs in turn. The first
 * is dated 2096, and each is dated a second before the last. Binary logs get events, and the others text.
 */
#include "sockets.h"

#include "../../native/common/logs.h"
#include "../../native/common/protocol.h"

static const uint32_t IN_2096 = 4000000000;

int main(int argc, char **argv)
{
	CHECK(argc > 2);
	int fd = dial("logdw", SOCK_DGRAM);
	for (int32_t number = 1; number <= atoi(argv[1]); number++) {
		int id = atoi(argv[2 + (number - 1) % (argc - 2)]);
		struct __attribute__((packed)) {
			struct androids_header header;
			char payload[32];
		} datagram = { { (uint8_t)id, 1, IN_2096 - (uint32_t)number, 0 }, { 0 } };
		size_t length;
		if (is_binary_log(id)) {
			/* The tag and the type of an int are all zeros. */
			memcpy(datagram.payload + 5, &number, sizeof number);
			length = 5 + sizeof number;
		} else {
			length = (size_t)sprintf(datagram.payload, "%cT%c%d", ANDROID_LOG_INFO, '\0', number) + 1;
		}
		CHECK(send(fd, &datagram, sizeof datagram.header + length, 0) > 0);
	}
}
