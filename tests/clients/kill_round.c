/*
 * One round of kill -9 against a store.
 *   kill_round write PID MICROSECONDS   two writers log until the server, killed mid-stream, is gone;
 *                                       prints each one's last acknowledged number
 *   kill_round check LAST LAST          after a new mount: checks the log, and prints its entries
 */
#include "client.h"

enum { WRITERS = 2 };

static volatile long acknowledged[WRITERS];

static int compose(char *payload, int writer, long number)
{
	int length = sprintf(payload, "%d %ld ", writer, number), filler = number * 37 % 900;
	memset(payload + length, 'a' + number % 26, filler);
	return length + filler;
}

static void *write_until_dead(void *argument)
{
	char payload[1024];
	int writer = (int)(long)argument, fd = open_log("main", O_WRONLY);
	while (write(fd, payload, compose(payload, writer, acknowledged[writer] + 1)) > 0)
		acknowledged[writer]++;
	return NULL;
}

static void write_and_kill(pid_t server, int microseconds)
{
	CHECK(ioctl(open_log("main", O_WRONLY), LOGGER_FLUSH_LOG) == 0);
	pthread_t threads[] = { start_thread(write_until_dead, (void *)0), start_thread(write_until_dead, (void *)1) };
	while (!acknowledged[0] || !acknowledged[1])
		usleep(100);
	usleep(microseconds);
	CHECK(kill(server, SIGKILL) == 0);
	for (int i = 0; i < WRITERS; i++)
		pthread_join(threads[i], NULL);
	printf("%ld %ld", acknowledged[0], acknowledged[1]);
}

static void check(char **acknowledged_text)
{
	union entry_buffer in;
	char expected[1024];
	long first[WRITERS] = { 0 }, last[WRITERS] = { 0 }, number, count = 0;
	int fd = open_log("main", O_RDONLY | O_NONBLOCK), writer;
	int room = ioctl(fd, LOGGER_GET_LOG_BUF_SIZE) - ioctl(fd, LOGGER_GET_LOG_LEN);
	for (const char *payload = in.bytes + sizeof in.entry; read(fd, &in, sizeof in) > 0; count++) {
		CHECK(sscanf(payload, "%d %ld", &writer, &number) == 2 && writer >= 0 && writer < WRITERS);
		CHECK(compose(expected, writer, number) == in.entry.len && memcmp(expected, payload, in.entry.len) == 0);
		CHECK(!last[writer] || number == last[writer] + 1);
		first[writer] = first[writer] ? first[writer] : number;
		last[writer] = number;
	}
	for (writer = 0; writer < WRITERS; writer++) {
		/* Old entries may be missing only if the ring is full; the write in flight may be there or not. */
		int ring_is_full = room < 3 * LOGGER_ENTRY_MAX_PAYLOAD;
		long extra = last[writer] - atol(acknowledged_text[writer]);
		CHECK(first[writer] == 1 || ring_is_full);
		CHECK(extra == 0 || extra == 1 || (!last[writer] && ring_is_full));
	}
	printf("%ld", count);
}

int main(int argc, char **argv)
{
	CHECK(argc == 4);
	if (strcmp(argv[1], "write") == 0)
		write_and_kill(atoi(argv[2]), atoi(argv[3]));
	else
		check(argv + 2);
	return 0;
}
