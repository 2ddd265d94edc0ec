/*
 * measure KIND COUNT: one measurement on $ALOGFS_DIR/main.
 *   latency   of a write: p50, p99 and p99.9, in microseconds
 *   wake      from the start of a write until a blocked reader has it: the same three
 *   drain     entries read a second
 *   writev    entries a second from a bare writev, as Android's liblog makes it
 *   tmpfs     the same to a file in /dev/shm: one system call, as the driver took
 *   liblog    entries a second from __android_log_print, until the last is stored
 *   loggable  nanoseconds for __android_log_is_loggable
 */
#include "../clients/client.h"

#include <android/log.h>
#include <time.h>

static char message[80];
static double *samples;
static long count;

static double microseconds(void)
{
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static void write_entry(int fd)
{
	struct iovec entry[] = { { "\4", 1 }, { "LoadTag", 8 }, { message, sizeof message } };
	CHECK(writev(fd, entry, 3) == 89);
}

static int ascending(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void print_percentiles(void)
{
	qsort(samples, count, sizeof *samples, ascending);
	printf("%.1f %.1f %.1f\n", samples[count / 2], samples[count * 99 / 100], samples[count * 999 / 1000]);
}

static void latency(int fd)
{
	for (long i = 0; i < count; i++) {
		double start = microseconds();
		write_entry(fd);
		samples[i] = microseconds() - start;
	}
	print_percentiles();
}

static void *time_arrivals(void *fd)
{
	union entry_buffer in;
	for (long i = 0; i < count; i++) {
		double sent;
		CHECK(read(*(int *)fd, &in, sizeof in) > 0);
		memcpy(&sent, in.bytes + sizeof in.entry, sizeof sent);
		samples[i] = microseconds() - sent;
	}
	return NULL;
}

static void wake(int fd)
{
	CHECK(ioctl(fd, LOGGER_FLUSH_LOG) == 0);
	int reader = open_log("main", O_RDONLY);
	pthread_t thread = start_thread(time_arrivals, &reader);
	for (long i = 0; i < count; i++) {
		usleep(300);
		double now = microseconds();
		CHECK(write(fd, &now, sizeof now) > 0);
	}
	pthread_join(thread, NULL);
	print_percentiles();
}

static void drain(int fd)
{
	union entry_buffer in;
	long entries = 0;
	for (int i = 0; i < 1000; i++)
		write_entry(fd);
	double start = microseconds();
	while (entries < count) {
		int reader = open_log("main", O_RDONLY | O_NONBLOCK);
		while (read(reader, &in, sizeof in) > 0)
			entries++;
		close(reader);
	}
	printf("%.0f\n", entries * 1e6 / (microseconds() - start));
}

static void rate(int fd, int through_liblog)
{
	double start = microseconds();
	for (long i = 0; i < count; i++)
		if (through_liblog)
			CHECK(__android_log_print(ANDROID_LOG_INFO, "LoadTag", "%.69s %9ld", message, i) == 89);
		else
			write_entry(fd);
	/* Answered only when all that was sent has been taken in. */
	CHECK(!through_liblog || ioctl(fd, LOGGER_GET_LOG_BUF_SIZE) > 0);
	printf("%.0f\n", count * 1e6 / (microseconds() - start));
}

static void loggable(void)
{
	double start = microseconds();
	for (long i = 0; i < count; i++)
		CHECK(!__android_log_is_loggable(ANDROID_LOG_VERBOSE, "LoadTag", ANDROID_LOG_INFO));
	printf("%.0f\n", (microseconds() - start) * 1e3 / count);
}

int main(int argc, char **argv)
{
	CHECK(argc == 3 && (count = atol(argv[2])) > 0);
	samples = calloc(count, sizeof *samples);
	memset(message, 'x', sizeof message - 1);
	int fd = open_log("main", O_WRONLY);
	if (strcmp(argv[1], "latency") == 0)
		latency(fd);
	else if (strcmp(argv[1], "wake") == 0)
		wake(fd);
	else if (strcmp(argv[1], "drain") == 0)
		drain(fd);
	else if (strcmp(argv[1], "loggable") == 0)
		loggable();
	else if (strcmp(argv[1], "tmpfs") == 0)
		rate(open("/dev/shm", O_TMPFILE | O_WRONLY, 0600), 0);
	else
		rate(fd, strcmp(argv[1], "liblog") == 0);
	return 0;
}
