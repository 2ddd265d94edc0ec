/* logd's sockets, for the test clients. They are in $SOCKETS, which has no default: that could be the host's. */
#include "client.h"

#include <stdint.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <time.h>

struct __attribute__((packed)) sent_header {
	uint8_t log;
	uint16_t tid;
	uint32_t sec, nsec;
};

struct packet {
	uint16_t length, header_size;
	int32_t pid;
	uint32_t tid, sec, nsec, log, uid;
	char payload[5120];
};

static inline int dial(const char *name, int type)
{
	struct sockaddr_un to = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, type, 0);
	snprintf(to.sun_path, sizeof to.sun_path, "%s/%s", getenv("SOCKETS") ?: "$SOCKETS is unset", name);
	if (connect(fd, (struct sockaddr *)&to, sizeof to) != 0)
		err(1, "%s", name);
	return fd;
}

static inline ssize_t send_entry(int fd, int log, const void *payload, size_t length)
{
	struct timespec now;
	clock_gettime(CLOCK_REALTIME, &now);
	struct sent_header header = { log, getpid(), now.tv_sec, now.tv_nsec };
	return writev(fd, (struct iovec[]){ { &header, sizeof header }, { (void *)payload, length } }, 2);
}

static inline int request(const char *words)
{
	int fd = dial("logdr", SOCK_SEQPACKET);
	CHECK(send(fd, words, strlen(words), MSG_NOSIGNAL) > 0 || errno == EPIPE);
	return fd;
}

static inline double seconds(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}
