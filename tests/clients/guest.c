/*
 * A program that knows only Android's paths, with no libc, so that it builds for any CPU and runs in
 * an empty tree. It takes its arguments in turn, and exits with 1 if any has failed:
 *   /PATH     writes an entry to that node, with the path as its message
 *   logdw     sends an entry to logd's socket
 *   event     writes the event 42, with the int 7
 *   ?/PATH    opens that for reading
 *   +/PATH    creates that
 */
#if defined(__arm__)
enum { WRITE = 4, OPENAT = 322, SOCKET = 281, CONNECT = 283, EXIT = 1 };
__asm__(".globl _start\n_start: mov r0, sp\n bl begin\n"
	"call: push {r7, lr}\n mov r7, r0\n mov r0, r1\n mov r1, r2\n mov r2, r3\n ldr r3, [sp, #8]\n"
	" svc 0\n pop {r7, pc}");
#elif defined(__aarch64__)
enum { WRITE = 64, OPENAT = 56, SOCKET = 198, CONNECT = 203, EXIT = 93 };
__asm__(".globl _start\n_start: mov x0, sp\n bl begin\n"
	"call: mov x8, x0\n mov x0, x1\n mov x1, x2\n mov x2, x3\n mov x3, x4\n svc 0\n ret");
#else
enum { WRITE = 1, OPENAT = 257, SOCKET = 41, CONNECT = 42, EXIT = 60 };
__asm__(".globl _start\n_start: mov %rsp, %rdi\n call begin\n"
	"call: mov %rdi, %rax\n mov %rsi, %rdi\n mov %rdx, %rsi\n mov %rcx, %rdx\n mov %r8, %r10\n syscall\n ret");
#endif

enum { WRITE_ONLY = 1, CREATE = 0100, UNIX = 1, DATAGRAM = 2, LOGD_HEADER = 11 };

long call(long number, long first, long second, long third, long fourth);

static long open_file(const char *path, long flags)
{
	return call(OPENAT, 0, (long)path, flags, 0644);
}

static long open_logdw(void)
{
	static const struct {
		short family;
		char path[20];
	} address = { UNIX, "/dev/socket/logdw" };
	long fd = call(SOCKET, UNIX, DATAGRAM, 0, 0);
	return call(CONNECT, fd, (long)&address, sizeof address, 0) < 0 ? -1 : fd;
}

/* logd's header of zeros stands for the log main. */
static long write_text(long fd, int header, const char *message)
{
	static char bytes[256] = "\0\0\0\0\0\0\0\0\0\0\0\4guest";
	char *start = bytes + LOGD_HEADER - header, *end = bytes + LOGD_HEADER + sizeof "\4guest";
	while ((*end++ = *message++)) {}
	return call(WRITE, fd, (long)start, end - start, 0);
}

static long act(const char *word)
{
	switch (*word) {
	case '/':
		return write_text(open_file(word, WRITE_ONLY), 0, word);
	case 'l':
		return write_text(open_logdw(), LOGD_HEADER, word);
	case 'e':
		return call(WRITE, open_file("/dev/log/events", WRITE_ONLY), (long)"*\0\0\0\0\7\0\0\0", 9, 0);
	default:
		return open_file(word + 1, *word == '+' ? WRITE_ONLY | CREATE : 0);
	}
}

void begin(char **stack)
{
	int failed = 0;
	for (char **word = stack + 2; *word; word++)
		failed |= act(*word) < 0;
	call(EXIT, failed, 0, 0, 0);
}
