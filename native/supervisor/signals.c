#include "signals.h"

#include <signal.h>
#include <stddef.h>
#include <sys/signalfd.h>
#include <unistd.h>

static sigset_t callers_mask;

int watch_signals(void)
{
	static const int NUMBERS[] = { SIGCHLD, SIGTERM, SIGINT, SIGHUP, SIGQUIT };
	sigset_t watched;
	sigemptyset(&watched);
	signal(SIGCHLD, SIG_DFL);
	for (size_t i = 0; i < sizeof NUMBERS / sizeof *NUMBERS; i++) {
		struct sigaction present;
		if (sigaction(NUMBERS[i], NULL, &present) == 0 && present.sa_handler != SIG_IGN)
			sigaddset(&watched, NUMBERS[i]);
	}
	sigprocmask(SIG_BLOCK, &watched, &callers_mask);
	/* A JVM survives these two, and so must we when standard error has no reader. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	return signalfd(-1, &watched, SFD_CLOEXEC);
}

int next_signal(int watched)
{
	struct signalfd_siginfo signal;
	return read(watched, &signal, sizeof signal) != sizeof signal || signal.ssi_signo == SIGCHLD ? 0 : (int)signal.ssi_signo;
}

void unblock_signals(void)
{
	sigprocmask(SIG_SETMASK, &callers_mask, NULL);
}
