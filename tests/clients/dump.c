/*
 * Writes entries to standard output, each with the header that logdr gives it.
 *   dump socket REQUEST   all that logdr sends for this request
 *   dump node NAME        what a node holds now. Under ABI 1, which has no uids, the uid is -1
 *   dump steps NAME       says "open" on standard error, then reads one entry for each byte of input
 */
#include "sockets.h"

#include <stddef.h>

static void dump_socket(const char *words)
{
	struct packet in;
	int fd = request(words);
	for (ssize_t length; (length = recv(fd, &in, sizeof in, 0)) > 0;)
		CHECK(write(STDOUT_FILENO, &in, length) == length);
}

/* Returns whether there was an entry. */
static int copy_entry(int node)
{
	enum { HEADER_SIZE = offsetof(struct packet, payload) };
	union entry_buffer in;
	ssize_t length = read(node, &in, sizeof in);
	if (length < 0 && errno == EAGAIN)
		return 0;
	CHECK(length > 0);
	struct packet out = { in.entry.len, HEADER_SIZE, in.entry.pid, in.entry.tid, in.entry.sec, in.entry.nsec, -1, -1, "" };
	size_t header_size = length - out.length;
	if (header_size > sizeof in.entry)
		memcpy(&out.uid, in.bytes + sizeof in.entry, sizeof out.uid);
	memcpy(out.payload, in.bytes + header_size, out.length);
	CHECK(write(STDOUT_FILENO, &out, HEADER_SIZE + out.length) > 0);
	return 1;
}

static int open_with_uids(const char *name, int flags)
{
	int node = open_log(name, flags);
	/* ABI 1 refuses, and keeps its shorter header. */
	ioctl(node, LOGGER_SET_VERSION, &(int){ 2 });
	return node;
}

static void dump_node(const char *name)
{
	int node = open_with_uids(name, O_RDONLY | O_NONBLOCK);
	while (copy_entry(node)) {}
}

static void dump_in_steps(const char *name)
{
	int node = open_with_uids(name, O_RDONLY);
	fputs("open\n", stderr);
	while (getchar() != EOF)
		copy_entry(node);
}

int main(int argc, char **argv)
{
	CHECK(argc == 3);
	if (strcmp(argv[1], "node") == 0)
		dump_node(argv[2]);
	else if (strcmp(argv[1], "steps") == 0)
		dump_in_steps(argv[2]);
	else
		dump_socket(argv[2]);
	return 0;
}
