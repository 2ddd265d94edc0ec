#include "personality.h"

#include <err.h>
#include <stddef.h>
#include <sys/personality.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../base/call_filter.h"
#include "../base/words.h"

/* An errno of 0 is success. */
static struct sock_filter rules[] = {
	LOAD(offsetof(struct seccomp_data, arch)),
	UNLESS_EQUAL_SKIP(OWN_ARCH, 6),
	LOAD(offsetof(struct seccomp_data, nr)),
	UNLESS_EQUAL_SKIP(SYS_personality, 4),
	LOAD(offsetof(struct seccomp_data, args[0])),
	BPF_STMT(BPF_ALU | BPF_AND | BPF_K, PER_MASK),
	UNLESS_EQUAL_SKIP(PER_LINUX32, 1),
	BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO),
	BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
};

void allow_32_bit_personality(void)
{
	struct sock_fprog program = { COUNT(rules), rules };
	long ours = syscall(SYS_personality, PER_LINUX32);
	if (ours >= 0)
		syscall(SYS_personality, ours);
	else if (syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_SPEC_ALLOW, &program) != 0)
		warnx("this host has no 32-bit mode and allows no seccomp filter (%m), so 32-bit programs will abort. Use "
		      "another host for those.");
}
