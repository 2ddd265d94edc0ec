/*
 * survive KILLS: kills the server's JVM so often, at random, under two writers on the node and one on
 * the socket, a blocking reader under signals and an epoll reader. Each reader must get every entry
 * once and in order, and no call may fail. Prints the entries, and the median and longest pause.
 */
#include "sockets.h"

#include <stdatomic.h>
#include <sys/epoll.h>

enum { WRITERS = 3, READERS = 2, MOST_AHEAD = 100, LONGEST_LIFE_US = 30000 };

struct payload {
	char priority, no_tag;
	long writer, number;
};

static atomic_long written[WRITERS], seen[READERS][WRITERS];
static atomic_bool stopping, stopped;
static int header_size;

static void *write_entries(void *argument)
{
	long writer = (long)argument;
	int fd = writer == 0 ? dial("logdw", SOCK_DGRAM) : open_log("main", O_WRONLY);
	while (!stopping) {
		struct payload payload = { 4, 0, writer, written[writer] + 1 };
		/* So that the ring never laps a reader. */
		if (payload.number > seen[0][writer] + MOST_AHEAD || payload.number > seen[1][writer] + MOST_AHEAD) {
			usleep(50);
			continue;
		}
		CHECK(writer == 0 ? send_entry(fd, 0, &payload, sizeof payload) > 0 : write(fd, &payload, sizeof payload) == sizeof payload);
		written[writer]++;
	}
	close(fd);
	return NULL;
}

/* Returns whether there was an entry. */
static int take(int reader, int fd, int header)
{
	union entry_buffer in;
	struct payload payload;
	ssize_t length = read(fd, &in, sizeof in);
	if (length < 0 && errno == (reader == 0 ? EINTR : EAGAIN))
		return 0;
	CHECK(length == header + (ssize_t)sizeof payload);
	memcpy(&payload, in.bytes + header, sizeof payload);
	CHECK(payload.number == ++seen[reader][payload.writer]);
	return 1;
}

static void *read_blocking(void *fd)
{
	while (!stopped)
		take(0, (int)(long)fd, header_size);
	return NULL;
}

static void *read_with_epoll(void *fd)
{
	struct epoll_event event = { .events = EPOLLIN | EPOLLET };
	int set = epoll_create1(0);
	CHECK(epoll_ctl(set, EPOLL_CTL_ADD, (int)(long)fd, &event) == 0);
	/* It reads only when it is told to, so a lost wake-up stops everything. */
	while (!stopped)
		if (epoll_wait(set, &event, 1, 100) == 1)
			while (take(1, (int)(long)fd, sizeof(struct logger_entry))) {}
	close(set);
	return NULL;
}

static void ignore(int signal)
{
	(void)signal;
}

static void *pester(void *reader)
{
	for (; !stopped; usleep(700))
		pthread_kill(*(pthread_t *)reader, SIGUSR1);
	return NULL;
}

static pid_t worker_pid(void)
{
	static char status[1 << 16];
	int fd = open_log(".control", O_RDONLY);
	ssize_t length = read(fd, status, sizeof status - 1);
	CHECK(length > 0 && close(fd) == 0);
	status[length] = '\0';
	return atoi(strstr(status, "worker_pid ") + strlen("worker_pid "));
}

static void await_progress(void)
{
	double deadline = seconds() + 30;
	for (int writer = 0; writer < WRITERS; writer++)
		for (long goal = written[writer] + !stopping; seen[0][writer] < goal || seen[1][writer] < goal; usleep(200))
			CHECK(seconds() < deadline);
}

static int ascending(const void *first, const void *second)
{
	return (*(const double *)first > *(const double *)second) - (*(const double *)first < *(const double *)second);
}

int main(int argc, char **argv)
{
	CHECK(argc == 2);
	int kills = atoi(argv[1]), probe = open_log("system", O_WRONLY);
	long blocking = open_log("main", O_RDONLY), polled = open_log("main", O_RDONLY | O_NONBLOCK), total = 0;
	double *pauses = calloc(kills, sizeof *pauses);
	header_size = ioctl(blocking, LOGGER_SET_VERSION, &(int){ 2 }) == 0 ? 24 : 20;
	sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = ignore }, NULL);
	pthread_t reader = start_thread(read_blocking, (void *)blocking), poller = start_thread(read_with_epoll, (void *)polled);
	pthread_t pest = start_thread(pester, &reader), writers[WRITERS];
	for (long writer = 0; writer < WRITERS; writer++)
		writers[writer] = start_thread(write_entries, (void *)writer);

	for (int i = 0; i < kills; i++) {
		pid_t worker = worker_pid();
		await_progress();
		usleep(rand() % LONGEST_LIFE_US);
		double start = seconds();
		CHECK(kill(worker, SIGKILL) == 0);
		while (kill(worker, 0) == 0)
			usleep(200);
		CHECK(write(probe, "\4T\0m", 5) == 5);
		pauses[i] = seconds() - start;
	}

	stopping = 1;
	for (int writer = 0; writer < WRITERS; writer++)
		pthread_join(writers[writer], NULL);
	await_progress();
	stopped = 1;
	pthread_join(pest, NULL);
	pthread_join(poller, NULL);
	while (pthread_tryjoin_np(reader, NULL) != 0)
		pthread_kill(reader, SIGUSR1), usleep(1000);
	for (int writer = 0; writer < WRITERS; writer++) {
		CHECK(seen[0][writer] == written[writer] && seen[1][writer] == written[writer]);
		total += written[writer];
	}
	qsort(pauses, kills, sizeof *pauses, ascending);
	return printf("%ld %.3f %.3f\n", total, pauses[kills / 2], pauses[kills - 1]) < 0;
}
