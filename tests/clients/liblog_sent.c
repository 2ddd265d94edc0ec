/* liblog_sent CASE: liblog beside writes to the node. Linked with --wrap, to see which entries are sent. */
#include "client.h"

#include <android/log.h>
#include <sched.h>
#include <stdatomic.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/time.h>

static atomic_int sent, uid_checks, handled;
static int node;

ssize_t __real_send(int, const void *, size_t, int), __real_sendmsg(int, const struct msghdr *, int);
int __real_getresuid(uid_t *, uid_t *, uid_t *);

ssize_t __wrap_send(int fd, const void *bytes, size_t length, int flags)
{
	ssize_t result = __real_send(fd, bytes, length, flags);
	sent += result > 0;
	return result;
}

ssize_t __wrap_sendmsg(int fd, const struct msghdr *message, int flags)
{
	ssize_t result = __real_sendmsg(fd, message, flags);
	sent += result > 0;
	return result;
}

int __wrap_getresuid(uid_t *real, uid_t *effective, uid_t *saved)
{
	uid_checks++;
	return __real_getresuid(real, effective, saved);
}

static int through_liblog(const char *tag, const char *text)
{
	return __android_log_write(ANDROID_LOG_INFO, tag, text);
}

static int through_node(const char *tag, const char *text)
{
	struct iovec parts[] = { { "\4", 1 }, { (char *)tag, strlen(tag) + 1 }, { (char *)text, strlen(text) + 1 } };
	return (int)writev(node, parts, 3);
}

/* Two entries that must be alike. */
static void *pair(void *tag)
{
	static char longest[LOGGER_ENTRY_MAX_PAYLOAD];
	memset(longest, 0, sizeof longest);
	memset(longest, 'x', LOGGER_ENTRY_MAX_PAYLOAD - 3 - strlen(tag));
	int before = sent;
	CHECK(through_liblog(tag, longest) == LOGGER_ENTRY_MAX_PAYLOAD && through_node(tag, longest) == LOGGER_ENTRY_MAX_PAYLOAD);
	dprintf(STDOUT_FILENO, "%s=%s\n", (char *)tag, sent > before ? "sent" : "written");
	return NULL;
}

static void pair_in_child(char *tag, pid_t child)
{
	int status;
	if (child == 0)
		pair(tag), _exit(0);
	CHECK(child > 0 && waitpid(child, &status, 0) == child && status == 0);
}

static void identities(void)
{
	/* What a child of vfork learns of itself must not stay with us. */
	if (vfork() == 0) {
		pair("first");
		pair("vfork");
		_exit(0);
	}
	CHECK(wait(NULL) > 0);
	pair("main");
	pthread_join(start_thread(pair, "thread"), NULL);
	pair_in_child("fork", fork());
	pair_in_child("clone", (pid_t)syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0));
	CHECK(seteuid(4242) == 0);
	pair("euid");
	CHECK(seteuid(0) == 0 && setreuid(4243, 0) == 0);
	pair("ruid");
	CHECK(unshare(CLONE_NEWPID) == 0);
	pair_in_child("namespace", fork());
	CHECK(setresuid(4244, 4244, 4244) == 0);
	pair("dropped");
	uid_checks = 0;
	pair("settled");
	say("uid_checks", uid_checks);
}

static void expect_next(int reader, const char *text)
{
	union entry_buffer in;
	CHECK(read(reader, &in, sizeof in) > 0 && strcmp(in.bytes + sizeof in.entry + 3, text) == 0);
}

static void order(void)
{
	int reader = open_log("main", O_RDONLY | O_NONBLOCK);
	for (int i = 0; i < 1000; i++) {
		CHECK(through_liblog("T", "1") > 0 && through_node("T", "2") > 0 && through_liblog("T", "3") > 0);
		expect_next(reader, "1");
		expect_next(reader, "2");
		expect_next(reader, "3");
	}
	say("sent", sent);
}

static void log_from_handler(int signal)
{
	(void)signal;
	CHECK(through_liblog("T", "signal") > 0);
	handled++;
}

static void *flood(void *unused)
{
	for (int i = 0; i < 20000; i++)
		CHECK(through_liblog("T", "flood") > 0);
	return unused;
}

/* Prints how many entries it made. */
static void flood_under_signals(void)
{
	pthread_t threads[4];
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = log_from_handler }, NULL);
	setitimer(ITIMER_REAL, &(struct itimerval){ { 0, 1000 }, { 0, 1 } }, NULL);
	for (int i = 0; i < 4; i++)
		threads[i] = start_thread(flood, NULL);
	flood(NULL);
	for (int i = 0; i < 4; i++)
		pthread_join(threads[i], NULL);
	signal(SIGALRM, SIG_IGN);
	printf("%d\n", 100000 + handled);
}

/* For each line of input: logs it, and says how. */
static void lines(void)
{
	for (char line[64]; scanf("%63s", line) == 1; fflush(stdout)) {
		int before = sent, result = through_liblog("T", line);
		printf("%s=%s\n", line, result < 0 ? strerrorname_np(-result) : sent > before ? "sent" : "written");
	}
}

int main(int argc, char **argv)
{
#define CASE(name) if (argc == 2 && strcmp(argv[1], #name) == 0) return name(), 0
	CASE(lines);
	CASE(flood_under_signals);
	node = open_log("main", O_WRONLY);
	CASE(identities);
	CASE(order);
	return 2;
}
