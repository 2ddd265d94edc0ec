/*
 * liblog_handler: calls each writing function as its process's first, from a signal handler on a stack of 8 KB.
 * Prints NAME=BYTES for each: how much of that stack it took, below the kernel's signal frame. Binding the
 * program's own call lazily, which is none of liblog's doing, counts too.
 */
#include "liblog_client.h"

#include <log/log.h>
#include <log/log_event_list.h>
#include <sys/mman.h>

enum { STACK_SIZE = 8 << 10, GUARD_SIZE = 64 << 10, UNTOUCHED = 0xa5 };

static char long_text[5000];
static void (*chosen)(void);

/* Shared with the children. */
static struct {
	unsigned char guard[GUARD_SIZE], stack[STACK_SIZE], *below_signal_frame;
} *memory;

static void text(void)
{
	/* The second entry of a log may take another way than its first. */
	CHECK(__android_log_write(ANDROID_LOG_INFO, "T", long_text) > 0);
	CHECK(__android_log_buf_write(LOG_ID_MAIN, ANDROID_LOG_INFO, NULL, "\033") > 0);
}

static void formatted(void)
{
	CHECK(__android_log_print(ANDROID_LOG_INFO, "T", "signal %d at %p: %s", SIGSEGV, memory, long_text) > 0);
	CHECK(__android_log_buf_print(LOG_ID_CRASH, ANDROID_LOG_FATAL, "T", "%08lx %.3f", 1L, 1.5) > 0);
}

static void events(void)
{
	CHECK(__android_log_bswrite(1, long_text) > 0);
	CHECK(__android_log_btwrite(2, EVENT_TYPE_FLOAT, &(float){ 3e38f }, sizeof(float)) > 0);
	CHECK(__android_log_bwrite(3, "\0\7\0\0\0", 5) > 0);
	/* Whether these logs exist depends on the door. */
	__android_log_stats_bwrite(4, "\0\7\0\0\0", 5);
	__android_log_security_bswrite(5, "text");
}

static void list(void)
{
	android_log_context builder = create_android_logger(1);
	android_log_write_string8(builder, long_text);
	CHECK(android_log_write_list(builder, LOG_ID_EVENTS) > 0);
}

static void error_event(void)
{
	CHECK(android_errorWriteWithInfoLog(1, "bug", 0, "data", 4) > 0);
}

static void message(void)
{
	struct __android_log_message entry = { sizeof entry, LOG_ID_SYSTEM, ANDROID_LOG_WARN, "T", "file.c", 7, long_text };
	__android_log_write_log_message(&entry);
}

static void stderr_logger(void)
{
	__android_log_set_logger(__android_log_stderr_logger);
	formatted();
	message();
}

static void leave(const char *text)
{
	(void)text;
	_exit(0);
}

static void assertion(void)
{
	__android_log_set_aborter(leave);
	__android_log_assert("condition", "T", "%s", long_text);
}

static void handle(int signal)
{
	(void)signal;
	memory->below_signal_frame = __builtin_frame_address(0);
	chosen();
}

static void measure(const char *name, void (*function)(void))
{
	int status;
	unsigned char *lowest = memset(memory->stack, UNTOUCHED, STACK_SIZE);
	chosen = function;
	if (fork_child() == 0)
		_exit(raise(SIGUSR1));
	CHECK(wait(&status) > 0);
	if (status != 0)
		errx(1, "%s: %s", name, WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "a call failed");
	while (*lowest == UNTOUCHED)
		lowest++;
	say(name, memory->below_signal_frame - lowest);
}

int main(void)
{
	memset(long_text, 'x', sizeof long_text - 1);
	memory = mmap(NULL, sizeof *memory, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	CHECK(memory != MAP_FAILED && mprotect(memory->guard, GUARD_SIZE, PROT_NONE) == 0);
	CHECK(sigaltstack(&(stack_t){ .ss_sp = memory->stack, .ss_size = STACK_SIZE }, NULL) == 0);
	sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = handle, .sa_flags = SA_ONSTACK }, NULL);
#define MEASURE(function) measure(#function, function)
	MEASURE(text);
	MEASURE(formatted);
	MEASURE(events);
	MEASURE(list);
	MEASURE(error_event);
	MEASURE(message);
	MEASURE(stderr_logger);
	MEASURE(assertion);
}
