#include "reaper.h"

#include <signal.h>
#include <stddef.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/fail.h"
#include "memory_advice.h"
#include "signals.h"

void leave_reaper_behind(void)
{
	int signals = watch_signals();
	pid_t child = signals < 0 ? -1 : fork();
	if (child < 0)
		fail("cannot start the server: %m. " NO_PROCESS_REMEDY);
	if (child == 0) {
		unblock_signals();
		return;
	}
	for (;;) {
		int status;
		for (pid_t ended; (ended = waitpid(-1, &status, WNOHANG)) > 0;)
			if (ended == child)
				exit_like_jvm(status);
		int number = next_signal(signals);
		if (number != 0 && kill(child, number) == 0)
			kill(child, SIGCONT);
	}
}
