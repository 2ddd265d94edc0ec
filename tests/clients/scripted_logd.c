/*
 * scripted_logd DIR SCRIPT...: listens on logdr and logd in DIR, and ends after the last script.
 * Each connection takes the next one: its request is printed, the steps are done, and it is closed.
 * Steps have spaces between them:
 *   HEADER_SIZE:SEQUENCE:LOST:TEXT   an entry of main by uid 1000; with no TEXT, the mark
 *   =TEXT                            a reply, where _ stands for a space
 *   hold                             waits for the client to hang up
 */
#include "basics.h"

#include <poll.h>
#include <inttypes.h>
#include <sys/socket.h>
#include <sys/un.h>

static int listen_on(const char *directory, const char *name, int type)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	snprintf(address.sun_path, sizeof address.sun_path, "%s/%s", directory, name);
	int fd = socket(AF_UNIX, type, 0);
	CHECK(bind(fd, (struct sockaddr *)&address, sizeof address) == 0 && listen(fd, 4) == 0);
	return fd;
}

static void send_entry(int fd, const char *step)
{
	struct {
		uint16_t length, size;
		uint32_t pid, tid, sec, nsec, log, uid, lost;
		uint64_t sequence;
	} header = { .pid = 100, .tid = 200, .sec = 1700000000, .uid = 1000 };
	char packet[256];
	int text = 0;
	CHECK(sscanf(step, "%hu:%" SCNu64 ":%u:%n", &header.size, &header.sequence, &header.lost, &text) == 3);
	if (step[text])
		header.length = sprintf(packet + header.size, "\4T%c%s", 0, step + text) + 1;
	memcpy(packet, &header, header.size);
	CHECK(send(fd, packet, header.size + header.length, MSG_NOSIGNAL) > 0);
}

static void send_reply(int fd, char *text)
{
	for (char *c = text; (c = strchr(c, '_'));)
		*c = ' ';
	CHECK(send(fd, text, strlen(text) + 1, MSG_NOSIGNAL) > 0);
}

int main(int argc, char **argv)
{
	CHECK(argc > 2);
	struct pollfd listeners[] = { { .fd = listen_on(argv[1], "logd", SOCK_STREAM), .events = POLLIN },
				      { .fd = listen_on(argv[1], "logdr", SOCK_SEQPACKET), .events = POLLIN } };
	setlinebuf(stdout);
	puts("ready");
	for (int i = 2; i < argc; i++) {
		char request[1024] = "";
		CHECK(poll(listeners, 2, 30000) > 0);
		int fd = accept(listeners[listeners[0].revents ? 0 : 1].fd, NULL, NULL);
		CHECK(read(fd, request, sizeof request - 1) > 0);
		puts(request);
		for (char *step = strtok(argv[i], " "); step; step = strtok(NULL, " ")) {
			if (strcmp(step, "hold") == 0)
				CHECK(read(fd, request, 1) <= 0);
			else if (*step == '=')
				send_reply(fd, step + 1);
			else
				send_entry(fd, step);
		}
		close(fd);
	}
	return 0;
}
