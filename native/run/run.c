#include "run.h"

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/prctl.h>

#include "../base/exit_like.h"
#include "../base/fail.h"
#include "../base/options.h"
#include "../supervisor/start_server.h"
#include "../waiting/connect_watcher.h"
#include "command.h"
#include "kmsg_terminal.h"
#include "private_dev.h"
#include "root.h"

/* As with env and timeout, so that our failure is not taken for the command's. */
enum { EXIT_RUN_FAILED = 125 };

static bool dev_is_private, has_own_mount;

/* Runs in the child that becomes the server. */
static void prepare_server(void)
{
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (!has_own_mount)
		open_kmsg_terminal(dev_is_private);
	lend_namespace_capabilities();
}

void run(int count, char *const arguments[])
{
	failure_status = EXIT_RUN_FAILED;
	const char *root = option(arguments, "--root") ? check_root(option(arguments, "--root")) : NULL;
	const char *attached_dir = option(arguments, "--attach");
	bool sockets_only = option(arguments, "--logd-only");
	enum waiting waiting = option(arguments, "--no-wait") ? WAIT_NEVER :
			       option(arguments, "--wait")    ? WAIT_ALWAYS :
								WAIT_IF_HARMLESS;

	has_own_mount = !sockets_only && !attached_dir;
	dev_is_private = enter_private_dev(option(arguments, "--map-root"), sockets_only, attached_dir);
	if (!dev_is_private && root)
		fail("--root needs a mount namespace, and none is allowed here. Run 'alogfs logd %s/dev/socket "
		     "--property-area %s/dev/__properties__', and then chroot.", root, root);

	struct server server = start_server(arguments, prepare_server);
	if (server.command_words <= 0 || server.command_words >= count)
		fail("the server named no command. Are bin/ and lib/ from the same release?");
	int status = run_command(arguments + count - server.command_words, root, waiting, server.pid);
	stop_server(server);
	leave_connect_watcher();
	exit_like(status);
}
