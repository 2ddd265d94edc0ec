/*
 * confined HOW COMMAND...: runs the command under a seccomp filter, as a container engine might.
 *   no-namespaces   unshare() is refused, as in a plain container
 *   no-seccomp      seccomp() is refused
 *   no-tracing      process_vm_readv() is refused
 *   no-getfd        pidfd_getfd() is refused, as by Docker
 *   no-personality  personality() is refused, as its 32-bit form is on an ARM with only 64 bits
 *   listener        the filter has a listener, which the command inherits and nobody reads
 */
#include "basics.h"

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/syscall.h>

static int refused_call(const char *how)
{
	return strcmp(how, "no-namespaces") == 0  ? SYS_unshare :
	       strcmp(how, "no-seccomp") == 0     ? SYS_seccomp :
	       strcmp(how, "no-tracing") == 0     ? SYS_process_vm_readv :
	       strcmp(how, "no-getfd") == 0       ? SYS_pidfd_getfd :
	       strcmp(how, "no-personality") == 0 ? SYS_personality :
						    -1;
}

int main(int argc, char **argv)
{
	CHECK(argc > 2);
	bool listens = strcmp(argv[1], "listener") == 0;
	CHECK(listens || refused_call(argv[1]) >= 0);
	struct sock_filter steps[] = {
		BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
		BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, refused_call(argv[1]), 0, 1),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM),
		BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
	};
	struct sock_fprog filter = { sizeof steps / sizeof *steps, steps };
	int result = syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, listens ? SECCOMP_FILTER_FLAG_NEW_LISTENER : 0, &filter);
	CHECK(result >= 0 && (!listens || fcntl(result, F_SETFD, 0) == 0));
	execvp(argv[2], argv + 2);
	err(1, "%s", argv[2]);
}
