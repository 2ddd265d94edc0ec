/* blocked N: N threads each block in a read of main. Says "blocked", then how many got a 25-byte entry. */
#include "client.h"

#include <stdatomic.h>

static atomic_int woken, told_enodev;

struct reader {
	pthread_t thread;
	atomic_int tid;
};

static void *read_one(void *argument)
{
	union entry_buffer in;
	int fd = open_log("main", O_RDONLY);
	((struct reader *)argument)->tid = gettid();
	ssize_t length = read(fd, &in, sizeof in);
	told_enodev += length < 0 && errno == ENODEV;
	woken += length == 25;
	return NULL;
}

static int is_asleep(int tid)
{
	char path[64], state = 0;
	snprintf(path, sizeof path, "/proc/self/task/%d/stat", tid);
	FILE *stat = fopen(path, "r");
	CHECK(stat && fscanf(stat, "%*d %*s %c", &state) == 1);
	fclose(stat);
	return state == 'S';
}

int main(int argc, char **argv)
{
	CHECK(argc == 2);
	int count = atoi(argv[1]);
	struct reader *readers = calloc(count, sizeof *readers);
	allow_many_descriptors();
	for (int i = 0; i < count; i++) {
		readers[i].thread = start_thread(read_one, &readers[i]);
		while (!readers[i].tid || !is_asleep(readers[i].tid))
			usleep(50);
	}
	/* Requests are taken in order, so once this is answered the server has every read. */
	CHECK(ioctl(open_log("radio", O_WRONLY), LOGGER_GET_LOG_BUF_SIZE) > 0);
	say("blocked", count);
	for (int i = 0; i < count; i++)
		pthread_join(readers[i].thread, NULL);
	say("told_enodev", told_enodev);
	say("woken", woken);
	return 0;
}
