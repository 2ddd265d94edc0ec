/*
 * The alogfs command. Java parses the options and serves. Here is what a JVM cannot do: go to the
 * background, enter a namespace, and pass a program's signals and exit status through.
 */
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>

#include "fail.h"
#include "jvm.h"
#include "private_dev.h"
#include "server.h"
#include "supervise.h"

/* As with env and timeout, so that our failure is not taken for the command's. */
enum { EXIT_RUN_FAILED = 125 };

static bool is_among(const char *word, char *const arguments[])
{
	for (; *arguments && strcmp(*arguments, "--") != 0; arguments++)
		if (strcmp(*arguments, word) == 0)
			return true;
	return false;
}

static bool asks_only_for_text(char *const arguments[])
{
	return !*arguments || is_among(*arguments, (char *[]){ "-h", "--help", "-V", "--version", NULL });
}

static void end_with_parent(void)
{
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	lend_namespace_capabilities();
}

static _Noreturn void run(int argc, char **argv)
{
	failure_status = EXIT_RUN_FAILED;
	enter_private_dev();
	struct server server = start_server(argv + 1, end_with_parent);
	if (server.command_words <= 0 || server.command_words > argc - 2)
		fail("the server named no command. Are bin/ and lib/ from the same release?");
	int status = supervise(argv + argc - server.command_words);
	stop_server(server);
	exit_like(status);
}

int main(int argc, char **argv)
{
	const char *subcommand = argc > 1 ? argv[1] : "";
	if (strcmp(subcommand, "run") == 0 && !asks_only_for_text(argv + 2))
		run(argc, argv);
	if (strcmp(subcommand, "mount") == 0 && !is_among("--foreground", argv + 2)) {
		start_server(argv + 1, NULL);
		return EXIT_SUCCESS;
	}
	exec_jvm("alogfs", (char *[]){ NULL }, argv + (argc > 0));
}
