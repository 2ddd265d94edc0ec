/*
 * soak WRITES: four writers share the writes, while readers open, lag and get killed. Each reader
 * checks that every entry is whole, and that each writer's come in order. Prints what was checked.
 */
#include "client.h"

#include <sys/mman.h>

enum { WRITERS = 4, READERS = 4, KILL_EVERY_US = 30000 };

struct payload {
	uint32_t writer, sequence;
	unsigned char filler[LOGGER_ENTRY_MAX_PAYLOAD - 8];
};

static struct {
	long checked, killed;
	pid_t writers[WRITERS];
} *shared;

static size_t compose(struct payload *payload, uint32_t writer, uint32_t sequence)
{
	size_t filler = sequence % 997 == 0 ? sizeof payload->filler : sequence * 7 % 200;
	payload->writer = writer;
	payload->sequence = sequence;
	for (size_t i = 0; i < filler; i++)
		payload->filler[i] = (unsigned char)(sequence + i * (writer + 1));
	return 8 + filler;
}

static void write_entries(int writer, long count)
{
	struct payload payload;
	int fd = open_log("main", O_WRONLY);
	shared->writers[writer] = getpid();
	for (long sequence = 1; sequence <= count; sequence++) {
		ssize_t length = compose(&payload, writer, sequence);
		CHECK(write(fd, &payload, length) == length);
	}
	exit(0);
}

static pid_t start_reader(int lag_us)
{
	pid_t child = fork_child();
	if (child != 0)
		return child;
	uint32_t last[WRITERS] = { 0 };
	union entry_buffer in;
	struct payload got, expected;
	for (int fd = open_log("main", O_RDONLY);;) {
		CHECK(read(fd, &in, sizeof in) == (ssize_t)sizeof in.entry + in.entry.len);
		memcpy(&got, in.bytes + sizeof in.entry, sizeof got);
		CHECK(got.writer < WRITERS && in.entry.pid == shared->writers[got.writer]);
		CHECK(compose(&expected, got.writer, got.sequence) == in.entry.len);
		CHECK(memcmp(&expected, &got, in.entry.len) == 0);
		CHECK(got.sequence > last[got.writer]);
		last[got.writer] = got.sequence;
		__atomic_add_fetch(&shared->checked, 1, __ATOMIC_RELAXED);
		if (lag_us)
			usleep(lag_us);
	}
}

static void kill_reader(pid_t reader)
{
	int status;
	kill(reader, SIGKILL);
	CHECK(waitpid(reader, &status, 0) == reader && WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
	shared->killed++;
}

int main(int argc, char **argv)
{
	static const int LAGS_US[READERS] = { 0, 500, 5000, 50000 };
	pid_t writers[WRITERS], readers[READERS];
	CHECK(argc == 2);
	shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	for (int i = 0; i < READERS; i++)
		readers[i] = start_reader(LAGS_US[i]);
	for (int i = 0; i < WRITERS; i++)
		if ((writers[i] = fork_child()) == 0)
			write_entries(i, atol(argv[1]) / WRITERS);

	for (int finished = 0, status; finished < WRITERS;) {
		int victim = rand() % READERS;
		usleep(KILL_EVERY_US);
		kill_reader(readers[victim]);
		readers[victim] = start_reader(LAGS_US[victim]);
		while (finished < WRITERS && waitpid(writers[finished], &status, WNOHANG) > 0) {
			CHECK(status == 0);
			finished++;
		}
	}
	for (int i = 0; i < READERS; i++)
		kill_reader(readers[i]);
	CHECK(shared->checked > 0);
	printf("%ld entries read and found whole and in order; %ld readers killed\n", shared->checked, shared->killed);
	return 0;
}
