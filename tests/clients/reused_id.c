/*
 * Makes one id belong, in turn, to a thread of ours, to a process, and to a thread of another
 * process, and checks each one's entry. Run it in a pid namespace of its own, beside the server.
 */
#include "client.h"

enum { ID = 5000 };

static int fd;

static void give_next_task_the_id(void)
{
	FILE *last = fopen("/proc/sys/kernel/ns_last_pid", "w");
	CHECK(last && fprintf(last, "%d", ID - 1) > 0 && fclose(last) == 0);
}

static void *write_and_check(void *unused)
{
	union entry_buffer in;
	for (int round = 0; round < 3; round++) {
		CHECK(write(fd, "x", 1) == 1 && read(fd, &in, sizeof in) > 0);
		CHECK(in.entry.pid == getpid() && in.entry.tid == gettid());
	}
	return gettid() == ID ? &fd : unused;
}

/* The last owner may not have let go of the id yet, or a thread of the server may take it. */
static void as_thread(void)
{
	for (void *had_the_id = NULL; !had_the_id; usleep(1000)) {
		give_next_task_the_id();
		pthread_join(start_thread(write_and_check, NULL), &had_the_id);
	}
}

static void await(pid_t child)
{
	int status;
	CHECK(waitpid(child, &status, 0) == child && status == 0);
}

int main(void)
{
	pid_t child;
	fd = open_log("main", O_RDWR);
	as_thread();
	do {
		give_next_task_the_id();
		if ((child = fork_child()) == 0)
			write_and_check(NULL), _exit(0);
		await(child);
	} while (child != ID);
	if ((child = fork_child()) == 0)
		as_thread(), _exit(0);
	await(child);
	as_thread();
	puts("right every time");
	return 0;
}
