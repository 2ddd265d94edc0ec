#include "caller.h"

#include <linux/capability.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#ifndef MADV_WIPEONFORK
#define MADV_WIPEONFORK 18
#endif

/* Before glibc 2.34 it is in libpthread, which a program need not link. */
#pragma weak pthread_getcpuclockid

/* In a page that the kernel zeroes for every child, also one of a bare clone, which runs no fork handler. */
struct process {
	atomic_bool known;
	_Atomic uint64_t pid_namespace;
	atomic_bool uid_is_fixed;
	_Atomic uid_t examined_uid; /* plus one */
};

static struct process *_Atomic page;
static atomic_bool cannot_remember;

static struct process *map_page(void)
{
	struct process *published = NULL;
	struct process *fresh = mmap(NULL, sizeof *fresh, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (fresh == MAP_FAILED)
		return NULL;
	/* qemu-user agrees to any advice, and follows none. */
	if (madvise(fresh, sizeof *fresh, MADV_WIPEONFORK) != 0 || madvise(fresh, sizeof *fresh, -1) == 0)
		cannot_remember = true;
	else if (atomic_compare_exchange_strong(&page, &published, fresh))
		return fresh;
	munmap(fresh, sizeof *fresh);
	return published;
}

static pid_t kernels_tid(void)
{
	return (pid_t)syscall(SYS_gettid);
}

/* The C library keeps each thread's id, and shows it in that of its clock: ~tid << 3. */
static pid_t libcs_tid(void)
{
	clockid_t clock;
	if (!pthread_getcpuclockid)
		return kernels_tid();
	return pthread_getcpuclockid(pthread_self(), &clock) == 0 ? ~(clock >> 3) : 0;
}

/* NULL in a child that the C library takes for its parent: after vfork, the page is the parent's too. */
static struct process *this_process(void)
{
	struct process *process = page;
	if (process && process->known)
		return process;
	if (cannot_remember || libcs_tid() != kernels_tid() || !(process = process ? process : map_page()))
		return NULL;
	struct stat status;
	process->pid_namespace = stat("/proc/self/ns/pid", &status) == 0 ? status.st_ino : 0;
	process->known = true;
	return process;
}

pid_t caller_tid(void)
{
	return this_process() ? libcs_tid() : kernels_tid();
}

bool is_in_pid_namespace(uint64_t inode)
{
	struct process *process = this_process();
	return process && inode != 0 && process->pid_namespace == inode;
}

static bool may_take_any_uid(void)
{
	struct __user_cap_header_struct header = { .version = _LINUX_CAPABILITY_VERSION_3 };
	struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = { 0 };
	return syscall(SYS_capget, &header, sets) != 0 || (sets[0].permitted & CAP_TO_MASK(CAP_SETUID));
}

/*
 * Nothing tells us of a seteuid, so a process that could make one is asked every time. Sending remembered
 * credentials would be cheaper, but wrong: the kernel accepts the real or saved uid as well as the effective one.
 */
bool real_uid_is_effective(void)
{
	struct process *process = this_process();
	if (process && process->uid_is_fixed)
		return true;
	uid_t real, effective, saved;
	if (getresuid(&real, &effective, &saved) != 0)
		return false;
	if (process && real == effective && real == saved && process->examined_uid != real + 1) {
		process->examined_uid = real + 1;
		process->uid_is_fixed = !may_take_any_uid();
	}
	return real == effective;
}
