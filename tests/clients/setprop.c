/*
 * A client of property_service.
 *
 *   setprop old|new NAME VALUE   asks as Android up to 7 does, or as later ones do, and prints the reply
 *   setprop silent COUNT         connects and sends nothing; prints how many were closed at once, then the first's reply
 *   setprop init                 stands in for init's socket, and answers every request with 0x77
 */
#include "sockets.h"

#include <poll.h>

#define NAME "property_service"

static void send_text(int fd, const char *text)
{
	uint32_t length = strlen(text);
	CHECK(write(fd, &length, sizeof length) == sizeof length && (length == 0 || write(fd, text, length) == length));
}

static void print_reply(int fd)
{
	uint32_t reply;
	if (read(fd, &reply, sizeof reply) == sizeof reply)
		printf("0x%02x\n", reply);
	else
		puts("none");
}

static void ask(const char *form, const char *name, const char *value)
{
	int fd = dial(NAME, SOCK_STREAM);
	if (strcmp(form, "old") == 0) {
		struct {
			uint32_t command;
			char name[32], value[92];
		} request = { .command = 1 };
		snprintf(request.name, sizeof request.name, "%s", name);
		snprintf(request.value, sizeof request.value, "%s", value);
		CHECK(write(fd, &request, sizeof request) == sizeof request);
	} else {
		CHECK(write(fd, &(uint32_t){ 0x20001 }, sizeof(uint32_t)) == sizeof(uint32_t));
		send_text(fd, name);
		send_text(fd, value);
	}
	warnx("sent");
	print_reply(fd);
}

static void stay_silent(int count)
{
	struct pollfd connections[count];
	for (int i = 0; i < count; i++)
		connections[i] = (struct pollfd){ dial(NAME, SOCK_STREAM), POLLIN, 0 };
	CHECK(poll(&connections[count - 1], 1, -1) == 1);
	say("closed", poll(connections, count, 0));
	print_reply(connections[0].fd);
}

static void be_init(void)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int listener = socket(AF_UNIX, SOCK_STREAM, 0);
	snprintf(address.sun_path, sizeof address.sun_path, "%s/" NAME, getenv("SOCKETS") ?: "$SOCKETS is unset");
	CHECK(bind(listener, (struct sockaddr *)&address, sizeof address) == 0 && listen(listener, 8) == 0);
	say("listening", 1);
	for (;;)
		send(accept(listener, NULL, NULL), &(uint32_t){ 0x77 }, sizeof(uint32_t), MSG_NOSIGNAL);
}

int main(int argc, char **argv)
{
	if (argc == 4)
		ask(argv[1], argv[2], argv[3]);
	else if (argc == 3)
		stay_silent(atoi(argv[2]));
	else
		be_init();
	return 0;
}
