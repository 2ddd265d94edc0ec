#include "id_changes.h"

#include <err.h>
#include <stddef.h>
#include <sys/syscall.h>

#include "../base/call_filter.h"
#include "../base/words.h"

/* The numbers of the calls that bionic makes on 32-bit x86. Programs for another CPU make ours, through qemu. */
enum {
	I386_LCHOWN32 = 198, I386_SETREUID32 = 203, I386_SETREGID32 = 204, I386_SETGROUPS32 = 206, I386_FCHOWN32 = 207,
	I386_SETRESUID32 = 208, I386_SETRESGID32 = 210, I386_CHOWN32 = 212, I386_SETUID32 = 213, I386_SETGID32 = 214,
	I386_FCHOWNAT = 298,
};

/* An errno of 0 is success. */
#define IGNORE(architecture, number)                                                   \
	LOAD(offsetof(struct seccomp_data, arch)), UNLESS_EQUAL_SKIP(architecture, 3), \
		LOAD(offsetof(struct seccomp_data, nr)), UNLESS_EQUAL_SKIP(number, 1), BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO)
#define IGNORE_BOTH(own, on_i386) IGNORE(OWN_ARCH, own), IGNORE(AUDIT_ARCH_I386, on_i386)

static struct sock_filter rules[] = {
	IGNORE_BOTH(SYS_setuid, I386_SETUID32),
	IGNORE_BOTH(SYS_setgid, I386_SETGID32),
	IGNORE_BOTH(SYS_setreuid, I386_SETREUID32),
	IGNORE_BOTH(SYS_setregid, I386_SETREGID32),
	IGNORE_BOTH(SYS_setresuid, I386_SETRESUID32),
	IGNORE_BOTH(SYS_setresgid, I386_SETRESGID32),
	IGNORE_BOTH(SYS_setgroups, I386_SETGROUPS32),
	IGNORE_BOTH(SYS_fchown, I386_FCHOWN32),
	IGNORE_BOTH(SYS_fchownat, I386_FCHOWNAT),
#ifdef SYS_chown
	IGNORE_BOTH(SYS_chown, I386_CHOWN32),
	IGNORE_BOTH(SYS_lchown, I386_LCHOWN32),
#endif
	BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
};

void ignore_id_changes(void)
{
	if (install_call_filter(rules, COUNT(rules), 0) != 0)
		warnx("cannot install a seccomp filter (%m), so a guest's setuid or chown will fail. Run as root if it needs them.");
}
