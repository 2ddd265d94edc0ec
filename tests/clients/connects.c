/*
 * Connects non-blocking sockets with the address length that liblog uses, and prints what became of each, as
 * "NAME: blocking" or "NAME: non-blocking", and so on.
 *   connects             one socket of each kind
 *   connects SOCKET      only a datagram socket to this path, which it binds itself
 */
#include "basics.h"

#include <pthread.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>

#define LOGDW "/dev/socket/logdw"

enum { BUFFER_BYTES = 12288, INTERRUPTED_CONNECTS = 500 };

static struct sockaddr_un address_of(const char *path)
{
	struct sockaddr_un address = { AF_UNIX, "" };
	strncpy(address.sun_path, path, sizeof address.sun_path - 1);
	return address;
}

static int new_socket(int type)
{
	int fd = socket(AF_UNIX, type | SOCK_NONBLOCK, 0);
	CHECK(fd >= 0);
	return fd;
}

/* Retries after a signal, as liblog does. */
static int connect_to(int fd, const char *path)
{
	struct sockaddr_un address = address_of(path);
	return TEMP_FAILURE_RETRY(connect(fd, (struct sockaddr *)&address, sizeof address));
}

static const char *mode_of(int fd)
{
	return fcntl(fd, F_GETFL) & O_NONBLOCK ? "non-blocking" : "blocking";
}

static void *connect_to_logdw(void *name)
{
	int fd = new_socket(SOCK_DGRAM);
	CHECK(connect_to(fd, LOGDW) == 0);
	printf("%s: %s\n", (char *)name, mode_of(fd));
	return NULL;
}

static void connect_elsewhere(const char *path)
{
	struct sockaddr_un address = address_of(path);
	int fd = new_socket(SOCK_DGRAM);
	CHECK(bind(new_socket(SOCK_DGRAM), (struct sockaddr *)&address, sizeof address) == 0);
	CHECK(connect_to(fd, path) == 0);
	printf("another path: %s\n", mode_of(fd));
	unlink(path);
}

static void connect_wrongly(void)
{
	int stream = new_socket(SOCK_STREAM);
	CHECK(connect_to(stream, LOGDW) < 0);
	printf("a stream: %s", strerrorname_np(errno));
	printf(", %s\n", mode_of(stream));
	CHECK(connect(stream, (struct sockaddr *)8, sizeof(struct sockaddr_un)) < 0);
	printf("a bad pointer: %s\n", strerrorname_np(errno));
	CHECK(connect_to(999, LOGDW) < 0);
	printf("a bad descriptor: %s\n", strerrorname_np(errno));
}

static void connect_with_settings(void)
{
	int closing = new_socket(SOCK_DGRAM | SOCK_CLOEXEC), inherited = new_socket(SOCK_DGRAM), size = BUFFER_BYTES / 2;
	CHECK(setsockopt(closing, SOL_SOCKET, SO_SNDBUF, &size, sizeof size) == 0);
	CHECK(connect_to(closing, LOGDW) == 0 && connect_to(inherited, LOGDW) == 0);
	CHECK(getsockopt(closing, SOL_SOCKET, SO_SNDBUF, &size, &(socklen_t){ sizeof size }) == 0);
	printf("close-on-exec: %s\n", fcntl(closing, F_GETFD) == FD_CLOEXEC && fcntl(inherited, F_GETFD) == 0 ? "kept" : "lost");
	printf("an earlier option: %s\n", size == BUFFER_BYTES ? "kept" : "lost");
}

static void ignore(int signal)
{
	(void)signal;
}

static void connect_among_signals(void)
{
	int blocking = 0;
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ { 0, 200 }, { 0, 200 } }, NULL);
	for (int i = 0; i < INTERRUPTED_CONNECTS; i++) {
		int fd = new_socket(SOCK_DGRAM);
		CHECK(connect_to(fd, LOGDW) == 0);
		blocking += !(fcntl(fd, F_GETFL) & O_NONBLOCK);
		close(fd);
	}
	setitimer(ITIMER_REAL, &(struct itimerval){ 0 }, NULL);
	printf("among signals: %s\n", blocking == INTERRUPTED_CONNECTS ? "blocking" : "non-blocking");
}

int main(int argc, char **argv)
{
	pthread_t thread;
	connect_elsewhere(argc > 1 ? argv[1] : "home/logdw");
	if (argc > 1)
		return 0;
	connect_to_logdw("logdw");
	CHECK(pthread_create(&thread, NULL, connect_to_logdw, "from a thread") == 0 && pthread_join(thread, NULL) == 0);
	connect_wrongly();
	connect_with_settings();
	connect_among_signals();
}
