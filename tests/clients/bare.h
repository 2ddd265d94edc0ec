/* What a program with no libc needs, on x86 and ARM. The program defines run(), whose result is its exit status. */
#ifndef ALOGFS_BARE_H
#define ALOGFS_BARE_H

#if defined(__arm__)
enum { EXIT = 1, READ = 3, WRITE = 4, EXECVE = 11, FCNTL = 55, CLOCK_GETTIME = 263, SOCKET = 281, CONNECT = 283, SENDMSG = 296, OPENAT = 322 };
__asm__(".globl _start\n_start: mov r0, sp\n bl begin\n"
	"call: push {r7, lr}\n mov r7, r0\n mov r0, r1\n mov r1, r2\n mov r2, r3\n ldr r3, [sp, #8]\n"
	" svc 0\n pop {r7, pc}");
#elif defined(__aarch64__)
enum { EXIT = 93, READ = 63, WRITE = 64, EXECVE = 221, FCNTL = 25, CLOCK_GETTIME = 113, SOCKET = 198, CONNECT = 203, SENDMSG = 211, OPENAT = 56 };
__asm__(".globl _start\n_start: mov x0, sp\n bl begin\n"
	"call: mov x8, x0\n mov x0, x1\n mov x1, x2\n mov x2, x3\n mov x3, x4\n svc 0\n ret");
#elif defined(__i386__)
enum { EXIT = 1, READ = 3, WRITE = 4, EXECVE = 11, FCNTL = 55, CLOCK_GETTIME = 265, SOCKET = 359, CONNECT = 362, SENDMSG = 370, OPENAT = 295 };
__asm__(".globl _start\n_start: mov %esp, %eax\n sub $12, %esp\n push %eax\n call begin\n"
	"call: push %ebx\n push %esi\n mov 12(%esp), %eax\n mov 16(%esp), %ebx\n mov 20(%esp), %ecx\n"
	" mov 24(%esp), %edx\n mov 28(%esp), %esi\n int $0x80\n pop %esi\n pop %ebx\n ret");
#else
enum { EXIT = 60, READ = 0, WRITE = 1, EXECVE = 59, FCNTL = 72, CLOCK_GETTIME = 228, SOCKET = 41, CONNECT = 42, SENDMSG = 46, OPENAT = 257 };
__asm__(".globl _start\n_start: mov %rsp, %rdi\n call begin\n"
	"call: mov %rdi, %rax\n mov %rsi, %rdi\n mov %rdx, %rsi\n mov %rcx, %rdx\n mov %r8, %r10\n syscall\n ret");
#endif

#define LOGDW_PATH "/dev/socket/logdw"

enum { AF_UNIX = 1, SOCK_DGRAM = 2, SOCK_NONBLOCK = 04000, SOCK_CLOEXEC = 02000000 };

struct socket_address {
	short family;
	char path[108];
};

/* Makes a system call. Returns its result, or a negated errno. */
long call(long number, long first, long second, long third, long fourth);

static int run(char **arguments);

void begin(char **stack)
{
	call(EXIT, run(stack + 2), 0, 0, 0);
}

#endif
