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
	long ours = syscall(SYS_personality, PER_LINUX32);
	if (ours >= 0)
		syscall(SYS_personality, ours);
	else if (install_call_filter(rules, COUNT(rules), 0) != 0)
		warnx("this host has no 32-bit mode and allows no seccomp filter (%m), so 32-bit programs will abort. Use "
		      "another host for those.");
}
