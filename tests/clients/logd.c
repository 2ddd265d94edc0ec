/*
 * Uses logd's sockets as Android's liblog does.
 *   logd send ID PRIORITY TAG MESSAGE [COUNT]   waits for room; with a count, numbers the messages
 *   logd event ID NUMBER INT
 *   logd burst COUNT                            never waits; prints how many were refused
 *   logd ask COMMAND...                         prints each reply
 *   logd hold COUNT                             streams on so many connections, and prints how many get the next entry
 *   logd crowd COUNT                            asks on so many connections, and prints how many are answered, last first
 *   logd unread SOCKET COUNT REQUEST            asks on so many connections, and reads nothing; answers each word of
 *                                               its input with how many have data and how many bytes that is
 *   logd rude                                   misbehaves on every socket, and stays
 *   logd pass                                   sends each socket a descriptor, and prints the results
 *   logd sip COUNT                              of a dump, takes so many a second for 35 s, then the rest; prints how many came
 *   logd doors COUNT                            writes through each door in turn, and at once reads through both
 */
#include "sockets.h"

#include <poll.h>

static size_t text(char *payload, int priority, const char *tag, const char *message)
{
	return sprintf(payload, "%c%s%c%s", priority, tag, 0, message) + 1;
}

static void send_text(char **words)
{
	char payload[8192], message[8000];
	int fd = dial("logdw", SOCK_DGRAM), count = words[4] ? atoi(words[4]) : 1;
	for (int i = 1; i <= count; i++) {
		snprintf(message, sizeof message, words[4] ? "%s%d" : "%s", words[3], i);
		CHECK(send_entry(fd, atoi(words[0]), payload, text(payload, atoi(words[1]), words[2], message)) > 0);
	}
}

static void send_event(char **words)
{
	struct __attribute__((packed)) { int32_t tag; char type; int32_t value; } event = { atoi(words[1]), 0, atoi(words[2]) };
	CHECK(send_entry(dial("logdw", SOCK_DGRAM), atoi(words[0]), &event, sizeof event) > 0);
}

static void burst(int count)
{
	char payload[89] = "\4burst";
	int fd = dial("logdw", SOCK_DGRAM | SOCK_NONBLOCK), refused = 0;
	while (count--)
		refused += send_entry(fd, 0, payload, sizeof payload) < 0;
	printf("%d refused\n", refused);
}

static void ask(const char *command)
{
	static char reply[1 << 16];
	int fd = dial("logd", SOCK_STREAM);
	CHECK(write(fd, command, strlen(command) + 1) > 0 && read(fd, reply, sizeof reply - 1) > 0);
	puts(reply);
	close(fd);
}

static void hold(int count)
{
	struct packet in;
	int *fds = calloc(count, sizeof *fds), served = 0;
	allow_many_descriptors();
	for (int i = 0; i < count; i++)
		fds[i] = request("stream lids=0");
	puts("holding");
	fflush(stdout);
	for (int i = 0; i < count; i++)
		served += recv(fds[i], &in, sizeof in, 0) > 0;
	printf("%d served\n", served);
}

static void crowd(int count)
{
	char reply[64];
	int *fds = calloc(count, sizeof *fds), answered = 0;
	allow_many_descriptors();
	for (int i = 0; i < count; i++)
		fds[i] = dial("logd", SOCK_STREAM);
	for (int i = 0; i < count; i++)
		CHECK(write(fds[i], "getLogSize 0", sizeof "getLogSize 0") > 0);
	while (count--)
		answered += read(fds[count], reply, sizeof reply) > 0 && atoi(reply) > 0;
	printf("%d answered\n", answered);
}

/* The word "read" first takes all that is queued, and keeps the connections open. */
static void leave_unread(const char *name, int count, const char *words)
{
	static char data[1 << 16];
	int *fds = calloc(count, sizeof *fds);
	allow_many_descriptors();
	for (int i = 0; i < count; i++) {
		fds[i] = dial(name, strcmp(name, "logdr") == 0 ? SOCK_SEQPACKET : SOCK_STREAM);
		CHECK(write(fds[i], words, strlen(words) + 1) > 0);
	}
	for (char word[16]; scanf("%15s", word) == 1; fflush(stdout)) {
		int served = 0, bytes = 0, queued;
		for (int i = 0; i < count; i++) {
			CHECK(ioctl(fds[i], FIONREAD, &queued) == 0);
			served += queued > 0;
			bytes += queued;
			while (strcmp(word, "read") == 0 && recv(fds[i], data, sizeof data, MSG_DONTWAIT) > 0)
				continue;
		}
		printf("%s=%d %d\n", word, served, bytes);
	}
}

static void sip(int each_second)
{
	struct packet in;
	int fd = request("dumpAndClose"), count = 0;
	for (int second = 0; second < 35; second++, sleep(1))
		for (int i = 0; i < each_second; i++)
			count += recv(fd, &in, sizeof in, 0) > 0;
	while (recv(fd, &in, sizeof in, 0) > 0)
		count++;
	printf("%d\n", count);
}

static void be_rude(void)
{
	static char junk[60000] = "\377 lids=\1 tail=-1 start=.";
	int talker = dial("logd", SOCK_STREAM | SOCK_NONBLOCK), writer = dial("logdw", SOCK_DGRAM);
	dial("logd", SOCK_STREAM);
	dial("logdr", SOCK_SEQPACKET);
	request("stream");
	request(junk);
	CHECK(write(dial("logd", SOCK_STREAM), "getLogSi", 8) == 8);
	/* Until the replies that it never reads have filled both ways. */
	for (int i = 0; i < 1000000 && poll(&(struct pollfd){ talker, POLLOUT, 0 }, 1, 300) > 0; i++)
		CHECK(write(talker, "getStatistics", 14) == 14);
	CHECK(send(writer, junk, 0, 0) == 0 && send(writer, junk, 5, 0) == 5 && send(writer, junk, sizeof junk, 0) > 0);
	puts("done");
	fflush(stdout);
	pause();
}

static void pass_descriptor(const char *name, int type)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))] = { 0 };
	struct msghdr message = { .msg_iov = &(struct iovec){ "x", 1 }, .msg_iovlen = 1, .msg_control = control, .msg_controllen = sizeof control };
	*CMSG_FIRSTHDR(&message) = (struct cmsghdr){ CMSG_LEN(sizeof(int)), SOL_SOCKET, SCM_RIGHTS };
	say(name, sendmsg(dial(name, type), &message, 0));
}

static void pass_descriptors(void)
{
	enum { PASSRIGHTS = 83 };
	say("kernel", setsockopt(socket(AF_UNIX, SOCK_DGRAM, 0), SOL_SOCKET, PASSRIGHTS, &(int){ 0 }, sizeof(int)));
	pass_descriptor("logdw", SOCK_DGRAM);
	pass_descriptor("logdr", SOCK_SEQPACKET);
	pass_descriptor("logd", SOCK_STREAM);
}

static void cross_doors(int count)
{
	union entry_buffer entry;
	struct packet in;
	char payload[64], number[16];
	int node = open_log("main", O_RDWR | O_NONBLOCK), writer = dial("logdw", SOCK_DGRAM);
	for (int i = 0; i < count; i++) {
		/* Two of each, so that every order of doors comes up. */
		for (int half = 0; half < 2; half++) {
			sprintf(number, "%d", 2 * i + half);
			size_t length = text(payload, 4, "T", number);
			CHECK((i >> half & 1 ? write(node, payload, length) : send_entry(writer, 0, payload, length)) > 0);
		}
		for (int turn = 0; turn < 2; turn++) {
			int dump = (i >> 2 & 1) == turn ? request("dumpAndClose lids=0 tail=2") : -1;
			for (int half = 0; half < 2; half++) {
				CHECK(dump >= 0 ? recv(dump, &in, sizeof in, 0) > 0 : read(node, &entry, sizeof entry) > 0);
				CHECK(atoi((dump >= 0 ? in.payload : entry.bytes + sizeof entry.entry) + 3) == 2 * i + half);
			}
			close(dump);
		}
	}
	puts("in order");
}

int main(int argc, char **argv)
{
	CHECK(argc > 1);
	if (strcmp(argv[1], "send") == 0)
		send_text(argv + 2);
	else if (strcmp(argv[1], "event") == 0)
		send_event(argv + 2);
	else if (strcmp(argv[1], "burst") == 0)
		burst(atoi(argv[2]));
	else if (strcmp(argv[1], "hold") == 0)
		hold(atoi(argv[2]));
	else if (strcmp(argv[1], "crowd") == 0)
		crowd(atoi(argv[2]));
	else if (strcmp(argv[1], "unread") == 0)
		leave_unread(argv[2], atoi(argv[3]), argv[4]);
	else if (strcmp(argv[1], "rude") == 0)
		be_rude();
	else if (strcmp(argv[1], "pass") == 0)
		pass_descriptors();
	else if (strcmp(argv[1], "sip") == 0)
		sip(atoi(argv[2]));
	else if (strcmp(argv[1], "doors") == 0)
		cross_doors(atoi(argv[2]));
	else
		for (int i = 2; i < argc; i++)
			ask(argv[i]);
	return 0;
}
