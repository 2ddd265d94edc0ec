/*
 * thread_pid GAP: twice writes from a thread whose id is about GAP above ours, and says which id the
 * entry has for its pid. Run it in a pid namespace of its own.
 */
#include "client.h"

static void *write_and_tell(void *unused)
{
	union entry_buffer in;
	int fd = open_log("radio", O_RDWR | O_NONBLOCK);
	while (read(fd, &in, sizeof in) > 0) {}
	for (int round = 0; round < 2; round++) {
		CHECK(write(fd, "x", 1) == 1 && read(fd, &in, sizeof in) > 0 && in.entry.tid == gettid());
		puts(in.entry.pid == getpid() ? "pid" : in.entry.pid == gettid() ? "tid" : "stranger");
	}
	return unused;
}

int main(int argc, char **argv)
{
	FILE *last = fopen("/proc/sys/kernel/ns_last_pid", "w");
	CHECK(argc == 2 && last && fprintf(last, "%d", getpid() + atoi(argv[1])) > 0 && fclose(last) == 0);
	return pthread_join(start_thread(write_and_tell, NULL), NULL);
}
