#include "call_filter.h"

#include <sys/syscall.h>
#include <unistd.h>

int install_call_filter(struct sock_filter rules[], size_t count, unsigned long flags)
{
	struct sock_fprog program = { (unsigned short)count, rules };
	/* Without SPEC_ALLOW, kernels before 5.16 turn on Spectre mitigations that slow the whole command. */
	return (int)syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags | SECCOMP_FILTER_FLAG_SPEC_ALLOW, &program);
}
