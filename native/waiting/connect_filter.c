#include "connect_filter.h"

#include <endian.h>
#include <errno.h>
#include <linux/net.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <sys/utsname.h>

#include "../base/call_filter.h"
#include "../base/words.h"

#ifndef SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV
#define SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV (1UL << 5)
#endif

enum { I386_SOCKETCALL = 102, I386_CONNECT = 362, ARM_CONNECT = 283 };

#define LOW_HALF(argument) (offsetof(struct seccomp_data, args[argument]) + (BYTE_ORDER == BIG_ENDIAN ? 4 : 0))

/*
 * Holds one call of one architecture if its argument has this value. Any other call is decided by its
 * number alone, which lets the kernel skip the filter for it.
 */
#define HOLD(architecture, number, argument, value)                                           \
	LOAD(offsetof(struct seccomp_data, arch)), UNLESS_EQUAL_SKIP(architecture, 5),        \
		LOAD(offsetof(struct seccomp_data, nr)), UNLESS_EQUAL_SKIP(number, 3),        \
		LOAD(LOW_HALF(argument)), UNLESS_EQUAL_SKIP(value, 1), BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF)

/* Every liblog passes the whole struct's size, which spares us the connections to the network. */
static struct sock_filter rules[] = {
	HOLD(OWN_ARCH, SYS_connect, 2, sizeof(struct sockaddr_un)),
	HOLD(AUDIT_ARCH_I386, I386_CONNECT, 2, sizeof(struct sockaddr_un)),
	HOLD(AUDIT_ARCH_I386, I386_SOCKETCALL, 0, SYS_CONNECT),
	HOLD(AUDIT_ARCH_ARM, ARM_CONNECT, 2, sizeof(struct sockaddr_un)),
	BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
};

/* By version, since a filter cannot be removed once a trial has shown that we cannot serve it. */
bool kernel_can_hold_connect(void)
{
	struct utsname kernel;
	int major, minor;
	return uname(&kernel) == 0 && sscanf(kernel.release, "%d.%d", &major, &minor) == 2 &&
	       (major > 5 || (major == 5 && minor >= 9));
}

static int install(unsigned long flags)
{
	return install_call_filter(rules, COUNT(rules), flags | SECCOMP_FILTER_FLAG_NEW_LISTENER);
}

int install_connect_filter(void)
{
	/* From Linux 5.19 on, a signal no longer interrupts a call that we have begun to look at. */
	int listener = install(SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV);
	return listener < 0 && errno == EINVAL ? install(0) : listener;
}

bool is_socketcall(const struct seccomp_data *call)
{
	return call->arch == AUDIT_ARCH_I386 && call->nr == I386_SOCKETCALL;
}
