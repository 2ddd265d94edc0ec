/* liblog CASE: writes with liblog. */
#include "liblog_client.h"

#include <sys/mman.h>

#define LOG_TAG "Macros"
#define LOG_NDEBUG 1
#include <log/log.h>

static void routing(void)
{
	static const char *const TAGS[] = { "RILJ", "HTC_RIL", "AT", "GSM", "STK", "CDMA", "PHONE", "SMS", "ATX", NULL };
	for (size_t i = 0; i < sizeof TAGS / sizeof *TAGS; i++)
		__android_log_write(ANDROID_LOG_INFO, TAGS[i], "x");
	say_result("system", __android_log_buf_write(LOG_ID_SYSTEM, ANDROID_LOG_WARN, "S", "x"));
	say_result("crash", __android_log_buf_print(LOG_ID_CRASH, ANDROID_LOG_FATAL, "C", "%d", 42));
	CHECK(__android_log_buf_write(99, ANDROID_LOG_INFO, "RIL", "x") == -EINVAL);
	CHECK(__android_log_is_loggable(ANDROID_LOG_INFO, "T", ANDROID_LOG_INFO));
	CHECK(!__android_log_is_loggable(ANDROID_LOG_DEBUG, "T", ANDROID_LOG_INFO));
}

static void macros(void)
{
	int evaluated = 0;
	ALOGD_IF(0, "%d", ++evaluated);
#ifdef DEBIAN_HEADERS
	ALOGD("d%d", evaluated);
#else
	LOGV("%d", only_in_debug_builds);
	ALOG_ASSERT(only_in_debug_builds);
	LOGD("d%d", evaluated);
#endif
	ALOGI_IF(1, "i");
	SLOGW("w");
	RLOGE_IF(1, "e");
	LOG_EVENT_INT(1, -5);
	LOG_EVENT_LONG(2, 1LL << 40);
	LOG_EVENT_STRING(3, "text");
	__android_log_bwrite(4, "\3\1\0\7\0\0\0", 7);
#ifndef DEBIAN_HEADERS
#define MESSAGE "not reached: %d", ++evaluated
	LOG_ALWAYS_FATAL_IF(evaluated != 0, MESSAGE);
#endif
	IF_ALOG(LOG_DEBUG, LOG_TAG) if (evaluated) LOG_ALWAYS_FATAL();
	setrlimit(RLIMIT_CORE, (struct rlimit *)calloc(1, sizeof(struct rlimit)));
	LOG_ALWAYS_FATAL_IF(evaluated == 0);
}

static void long_text(void)
{
	static char text[6001];
	for (int i = 0; i < 2000; i++)
		memcpy(text + 3 * i, "中", 3);
	say("write", __android_log_write(ANDROID_LOG_INFO, "T", text));
	say("print", __android_log_print(ANDROID_LOG_INFO, "T", "ab%s", text));
	say("event", __android_log_bswrite(1, text));
}

static void *log_own_ids(void *unused)
{
	for (int i = 0; i < 50; i++)
		CHECK(__android_log_print(ANDROID_LOG_INFO, "Ids", "%d %d", getpid(), gettid()) > 0);
	return unused;
}

static void threads_and_forks(void)
{
	pthread_t threads[8];
	int status, held = 0;
	closefrom(3);
	for (int i = 0; i < 8; i++)
		threads[i] = start_thread(log_own_ids, NULL);
	for (int i = 0; i < 4; i++)
		if (fork_child() == 0)
			log_own_ids(NULL), _exit(0);
	while (wait(&status) > 0)
		CHECK(status == 0);
	for (int i = 0; i < 8; i++)
		pthread_join(threads[i], NULL);
	for (int fd = 3; fd < sysconf(_SC_OPEN_MAX); fd++)
		if (fcntl(fd, F_GETFD) >= 0) {
			CHECK(fcntl(fd, F_GETFD) == FD_CLOEXEC);
			held++;
			close(fd);
		}
	say("descriptors", held);
	SLOGI("another log goes first");
	say("after_close", __android_log_write(ANDROID_LOG_INFO, "T", "x"));
}

static void *keep_logging(void *reports)
{
	for (int was_up = -1;; usleep(1000)) {
		errno = EDOM;
		int up = __android_log_print(ANDROID_LOG_INFO, "Steady", "%m") > 0;
		CHECK(errno == EDOM);
		if (reports && up != was_up)
			say("up", up);
		was_up = up;
	}
	return NULL;
}

static void steady(void)
{
	for (int i = 0; i < 3; i++)
		start_thread(keep_logging, NULL);
	keep_logging(stdout);
}

/* For each line "TAG" of input: the lowest loggable priority, and the lowest that is written. */
static void levels(void)
{
	for (char tag[64]; scanf("%63s", tag) == 1; fflush(stdout)) {
		int loggable = ANDROID_LOG_VERBOSE, written = ANDROID_LOG_VERBOSE, result;
		while (!__android_log_is_loggable(loggable, tag, ANDROID_LOG_INFO))
			loggable++;
		while ((result = __android_log_print(written, tag, "%d", written)) == -EPERM)
			written++;
		size_t length = strlen(tag);
		CHECK(result > 0 && __android_log_is_loggable_len(loggable, strcat(tag, "+"), length, ANDROID_LOG_INFO));
		printf("%.*s=%d,%d\n", (int)length, tag, loggable, written);
	}
}

/* Scribbles on the records of its own copy of a property area. Prints how many levels were still found. */
static void damaged_area(const char *path)
{
	uint32_t whole[256];
	unsigned seed = 1, found = 0;
	uint32_t *area = (uint32_t *)mmap(NULL, sizeof whole, PROT_READ | PROT_WRITE, MAP_SHARED, open(path, O_RDWR), 0);
	CHECK(area != MAP_FAILED);
	memcpy(whole, area, sizeof whole);
	for (int round = 0; round < 100000; round++) {
		memcpy(area, whole, sizeof whole);
		for (int i = 0; i < 20; i++) {
			const uint32_t links[] = { rand_r(&seed) % 900u, (128u << 10) - 128 - rand_r(&seed) % 100u, ~(rand_r(&seed) % 100u) };
			area[32 + rand_r(&seed) % 224] = links[rand_r(&seed) % 3];
		}
		found += !__android_log_is_loggable(ANDROID_LOG_INFO, "a.b", ANDROID_LOG_INFO);
	}
	printf("%u\n", found);
}

#ifdef DEBIAN_HEADERS
static void own_logger(const struct __android_logger_data *entry, const char *text)
{
	printf("logger %d %s %s\n", entry->priority, entry->tag, text);
	__android_log_logd_logger(entry, text);
}

static void write_message(int id, const char *text)
{
	struct __android_logger_data entry = { sizeof entry, id, ANDROID_LOG_WARN, NULL, "file.c", 7 };
	__android_log_write_logger_data(&entry, text);
}
#else
static void own_logger(const struct __android_log_message *entry)
{
	printf("logger %d %s %s\n", entry->priority, entry->tag, entry->message);
	__android_log_logd_logger(entry);
}

static void write_message(int id, const char *text)
{
	struct __android_log_message entry = { sizeof entry, id, ANDROID_LOG_WARN, NULL, "file.c", 7, text };
	__android_log_write_log_message(&entry);
}
#endif

static void own_aborter(const char *message)
{
	printf("aborter %s\n", message);
	exit(0);
}

static void settings(void)
{
	char tag[] = "Default";
	__android_log_set_default_tag(tag);
	*tag = '?';
	CHECK(__android_log_set_minimum_priority(ANDROID_LOG_INFO) == ANDROID_LOG_DEFAULT);
	CHECK(__android_log_get_minimum_priority() == ANDROID_LOG_INFO);
	say_result("below", __android_log_write(ANDROID_LOG_DEBUG, "T", "dropped"));
	IF_ALOGD() puts("unreached");
	write_message(LOG_ID_SYSTEM, "message");
	__android_log_set_logger(__android_log_stderr_logger);
	write_message(LOG_ID_DEFAULT, "two\nlines \033[m");
	__android_log_set_logger(own_logger);
	say_result("own", __android_log_print(ANDROID_LOG_INFO, NULL, "%d", 1));
	write_message(LOG_ID_DEFAULT, "2");
	__android_log_set_aborter(own_aborter);
	LOG_ALWAYS_FATAL("%d", 3);
}

/* Debian's headers do not declare it. */
int __android_log_security(void);

static void security(void)
{
	printf("%d\n", __android_log_security());
}

#ifndef DEBIAN_HEADERS
static void log_next_number_first(const struct __android_log_message *entry)
{
	int number = atoi(entry->message);
	if (number < 200)
		ALOGI("%d", number + 1);
	__android_log_logd_logger(entry);
}

/* Has more entries under way at once than liblog keeps memory for. */
static void nested(void)
{
	__android_log_set_logger(log_next_number_first);
	ALOGI("%d", 1);
}
#endif

static void fallback(void)
{
	say_result("text", __android_log_write(ANDROID_LOG_WARN, "T", "two\nlines \033[m \xc2\x9b \xc3\xa9\n"));
	SLOGE("%s", "");
	__android_log_bwrite(4, "\3\3\0\7\0\0\0\3\1\2\1\0\0\0a\4\0\0\xc0\x3f", 20);
}

int main(int argc, char **argv)
{
	CASE(routing);
	CASE(macros);
	CASE(long_text);
	CASE(threads_and_forks);
	CASE(steady);
	CASE(levels);
	CASE(settings);
	CASE(security);
	CASE(fallback);
#ifndef DEBIAN_HEADERS
	CASE(nested);
#endif
	if (argc == 3 && strcmp(argv[1], "damaged_area") == 0)
		return damaged_area(argv[2]), 0;
	return 2;
}
