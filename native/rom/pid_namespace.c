#include "pid_namespace.h"

#include <err.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/descriptors.h"
#include "../base/fail.h"
#include "../base/files.h"
#include "../base/namespace_remedy.h"
#include "layers.h"
#include "must_set_up.h"

#define OUTER_PROC SCRATCH "/outer-proc"

static pid_t reaper;

/* The namespace's first process. It has the kernel reap its orphans, and lives until the launcher hangs up. */
static _Noreturn void become_reaper(int launcher)
{
	setsid();
	prctl(PR_SET_NAME, "alogfs-reaper");
	signal(SIGCHLD, SIG_IGN);
	if (mount("proc", "/proc", "proc", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL) != 0)
		warnx("cannot mount a new /proc (%m), so the guest's has the host's pids. A container must leave its /proc "
		      "uncovered: --security-opt systempaths=unconfined.");
	close_descriptors_except(0, &launcher, 1);
	_exit(write(launcher, "", 1) != 1 || read(launcher, &(char){ 0 }, 1) != 0);
}

void start_pid_namespace(void)
{
	int ends[2];
	must_set_up(mkdir(OUTER_PROC, 0755), OUTER_PROC);
	must_set_up(mount("/proc", OUTER_PROC, NULL, MS_BIND | MS_REC, NULL), OUTER_PROC);
	if (unshare(CLONE_NEWPID) != 0)
		fail("--rom needs a pid namespace, and cannot make one: %m. " NAMESPACE_REMEDY);
	reaper = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 ? fork() : -1;
	if (reaper == 0)
		become_reaper(ends[1]);
	if (reaper < 0 || close(ends[1]) != 0 || read(ends[0], &(char){ 0 }, 1) != 1)
		fail("cannot start a process: %m. " NO_PROCESS_REMEDY);
	/* Where nothing reaps orphans, as in many containers, a run that fails would leave a zombie. */
	atexit(end_pid_namespace);
}

const char *pid_outside_namespace(void)
{
	return link_target(OUTER_PROC "/self");
}

void end_pid_namespace(void)
{
	/* It cannot end until we have reaped our other children there. */
	if (waitpid(reaper, NULL, WNOHANG) == 0 && kill(reaper, SIGKILL) == 0)
		for (pid_t ended; (ended = wait(NULL)) > 0 && ended != reaper;) {}
}
