/* liblog CASE: exercises liblog. It is built as C and as C++. */
#ifdef __cplusplus
#undef _GNU_SOURCE
#endif
#include "client.h"

#define LOG_TAG "Macros"
#define LOG_NDEBUG 1
#include <cutils/log.h>

static void say_result(const char *what, int result)
{
	errno = -result;
	say(what, result);
}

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
	LOGV("%d", only_in_debug_builds);
	ALOG_ASSERT(only_in_debug_builds);
	ALOGD_IF(0, "%d", ++evaluated);
	LOGD("d%d", evaluated);
	ALOGI_IF(1, "i");
	SLOGW("w");
	RLOGE_IF(1, "e");
	LOG_EVENT_INT(1, -5);
	LOG_EVENT_LONG(2, 1LL << 40);
	LOG_EVENT_STRING(3, "text");
	__android_log_bwrite(4, "\3\1\0\7\0\0\0", 7);
#define MESSAGE "not reached: %d", ++evaluated
	LOG_ALWAYS_FATAL_IF(evaluated != 0, MESSAGE);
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
	for (int i = 0; i < 8; i++)
		threads[i] = start_thread(log_own_ids, NULL);
	for (int i = 0; i < 4; i++)
		if (fork_child() == 0)
			log_own_ids(NULL), _exit(0);
	while (wait(&status) > 0)
		CHECK(status == 0);
	for (int i = 0; i < 8; i++)
		pthread_join(threads[i], NULL);
	for (int fd = 3; fd < 1024; fd++)
		if (ioctl(fd, LOGGER_GET_LOG_BUF_SIZE) > 0) {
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

int main(int argc, char **argv)
{
#define CASE(name) if (argc == 2 && strcmp(argv[1], #name) == 0) return name(), 0
	CASE(routing);
	CASE(macros);
	CASE(long_text);
	CASE(threads_and_forks);
	CASE(steady);
	return 2;
}
