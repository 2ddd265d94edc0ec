/*
 * Prints the results of some calls.
 *   calls FILE   opens main, creates the file, and then makes each usual call once
 *   calls odd    the calls that docs/limits.md lists
 */
#include "client.h"

#include <poll.h>
#include <sys/mman.h>

static union entry_buffer in;

static void usual_calls(const char *file)
{
	int fd = open_log("main", O_RDWR | O_NONBLOCK);
	CHECK(creat(file, 0600) >= 0);
	struct pollfd waiting = { fd, POLLIN, 0 };
	say("write", write(fd, "x", 1));
	say("read", read(fd, &in, sizeof in));
	say("ioctl", ioctl(fd, LOGGER_GET_LOG_LEN));
	say("poll_error", poll(&waiting, 1, 0) == 1 && waiting.revents & POLLERR);
	say("open", try_open_log("main", O_RDONLY));
}

static void odd_calls(void)
{
	int fd = open_log("main", O_RDWR | O_NONBLOCK), unread;
	char *bad = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	say("write_bad_pointer", write(fd, bad, 5));
	say("writev_bad_second_segment", writev(fd, (struct iovec[]){ { "abc", 3 }, { bad, 5 } }, 2));
	say("read_bad_pointer", read(fd, bad, 100));
	say("read_after_those", read(fd, &in, sizeof in));
	CHECK(write(fd, "abc", 3) == 3 && write(fd, "de", 2) == 2);
	say("read_zero", read(fd, &in, 0));
	say("readv_scatters", readv(fd, (struct iovec[]){ { &in, 20 }, { in.bytes + 20, 100 } }, 2));
	say("fionread", ioctl(fd, FIONREAD, &unread) < 0 ? -1 : unread);
	say("ftruncate", ftruncate(fd, 0));
	say("fsync", fsync(fd));
	say("mmap_shared", mmap(NULL, 4096, PROT_READ, MAP_SHARED, fd, 0) == MAP_FAILED ? -1 : 0);
	/* Reading this page takes a request to the very server that is answering the ioctl. */
	void *own_node = mmap(NULL, 4096, PROT_READ, MAP_PRIVATE, fd, 0);
	say("set_version_from_mapped_node", ioctl(fd, LOGGER_SET_VERSION, own_node));
	say("read_last", read(fd, &in, sizeof in));
}

int main(int argc, char **argv)
{
	CHECK(argc == 2);
	strcmp(argv[1], "odd") == 0 ? odd_calls() : usual_calls(argv[1]);
	return 0;
}
