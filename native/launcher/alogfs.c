/*
 * The alogfs command. Java parses the options and serves. Here is what a JVM cannot do: go to the
 * background, enter a namespace, and pass a program's signals and exit status through.
 */
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>

#include "connect_watcher.h"
#include "fail.h"
#include "jvm.h"
#include "kmsg_terminal.h"
#include "options.h"
#include "private_dev.h"
#include "root.h"
#include "server.h"
#include "command.h"

/* As with env and timeout, so that our failure is not taken for the command's. */
enum { EXIT_RUN_FAILED = 125 };

static bool asks_only_for_text(char *const arguments[])
{
	return !arguments[1] || option(arguments, "-h") || option(arguments, "--help") || option(arguments, "-V") ||
	       option(arguments, "--version");
}

static bool is_private, has_own_mount;

static void prepare_server(void)
{
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (!has_own_mount)
		open_kmsg_terminal(is_private);
	lend_namespace_capabilities();
}

static _Noreturn void run(int argc, char **argv)
{
	failure_status = EXIT_RUN_FAILED;
	const char *root = option(argv + 1, "--root") ? check_root(option(argv + 1, "--root")) : NULL;
	enum waiting waiting = option(argv + 1, "--no-wait") ? WAIT_NEVER :
			       option(argv + 1, "--wait")    ? WAIT_ALWAYS :
							       WAIT_IF_HARMLESS;
	has_own_mount = !option(argv + 1, "--logd-only") && !option(argv + 1, "--attach");
	is_private = enter_private_dev(option(argv + 1, "--map-root") != NULL, option(argv + 1, "--logd-only") != NULL,
				       option(argv + 1, "--attach"));
	if (is_private && waiting == WAIT_NEVER)
		mark_no_wait();
	if (!is_private && root)
		fail("--root needs a mount namespace, and none is allowed here. Run 'alogfs logd %s/dev/socket "
		     "--property-area %s/dev/__properties__', and then chroot.", root, root);
	struct server server = start_server(argv + 1, prepare_server);
	if (server.command_words <= 0 || server.command_words > argc - 2)
		fail("the server named no command. Are bin/ and lib/ from the same release?");
	int status = run_command(argv + argc - server.command_words, root, waiting, server.pid);
	stop_server(server);
	leave_connect_watcher();
	exit_like(status);
}

int main(int argc, char **argv)
{
	const char *subcommand = argc > 1 ? argv[1] : "";
	if (strcmp(subcommand, "run") == 0 && !asks_only_for_text(argv + 1))
		run(argc, argv);
	if (strcmp(subcommand, "mount") == 0 || strcmp(subcommand, "logd") == 0) {
		if (option(argv + 1, "--foreground"))
			serve(argv + 1, -1);
		start_server(argv + 1, NULL);
		return EXIT_SUCCESS;
	}
	exec_jvm("alogfs", (char *[]){ NULL }, argv + (argc > 0));
}
