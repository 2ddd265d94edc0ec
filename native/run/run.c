#include "run.h"

#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "../base/exit_like.h"
#include "../base/fail.h"
#include "../base/options.h"
#include "../base/words.h"
#include "../rom/rom.h"
#include "../supervisor/start_server.h"
#include "../waiting/connect_watcher.h"
#include "command.h"
#include "kmsg_terminal.h"
#include "private_dev.h"
#include "program.h"
#include "root.h"

/* As with env and timeout, so that our failure is not taken for the command's. */
enum { EXIT_RUN_FAILED = 125 };

static bool dev_is_private, has_own_mount;
static const char *root, *rom;

/* Runs in the child that becomes the server. */
static void prepare_server(void)
{
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	if (!has_own_mount)
		open_kmsg_terminal(dev_is_private);
	lend_namespace_capabilities();
	if (rom)
		prepare_server_for_rom();
}

static void exec_command(char *const command[])
{
	if (rom)
		exec_in_rom(command);
	exec_program(command, root);
}

/* Only an attempt tells, since a container may forbid a device whatever its mode. */
static bool can_open_fuse(void)
{
	int fd = open("/dev/fuse", O_RDWR | O_CLOEXEC);
	return fd >= 0 && close(fd) == 0;
}

/* A ROM that has no use for the nodes must not fail for want of FUSE. */
static char *const *arguments_for_server(char *const arguments[])
{
	if (!rom || option(arguments, "--attach") || option(arguments, "--logd-only") || !rom_has_logd() || can_open_fuse())
		return arguments;
	return concatenated((char *[]){ arguments[0], "--logd-only", NULL }, arguments + 1);
}

static void enter_namespaces(char *const arguments[])
{
	const char *attached_dir = option(arguments, "--attach");
	bool sockets_only = option(arguments, "--logd-only");
	has_own_mount = !sockets_only && !attached_dir;
	if (rom) {
		enter_private_dev_for_rom(attached_dir);
		dev_is_private = true;
		prepare_rom();
		return;
	}
	dev_is_private = enter_private_dev(option(arguments, "--map-root"), sockets_only, attached_dir);
	if (!dev_is_private && root)
		fail("--root needs a mount namespace, and none is allowed here. Run 'alogfs logd %s/dev/socket "
		     "--property-area %s/dev/__properties__', and then chroot.", root, root);
}

void run(int count, char *const arguments[])
{
	failure_status = EXIT_RUN_FAILED;
	root = option(arguments, "--root") ? check_root(option(arguments, "--root")) : NULL;
	rom = option(arguments, "--rom");
	if (rom && root)
		fail("give --rom or --root, not both: --rom makes the root itself.");
	if (rom)
		choose_rom(rom, option(arguments, "--net"));
	enum waiting waiting = option(arguments, "--no-wait") ? WAIT_NEVER :
			       option(arguments, "--wait")    ? WAIT_ALWAYS :
								WAIT_IF_HARMLESS;

	char *const *server_arguments = arguments_for_server(arguments);
	enter_namespaces(server_arguments);
	struct server server = start_server(server_arguments, prepare_server);
	if (server.command_words <= 0 || server.command_words >= count)
		fail("the server named no command. Are bin/ and lib/ from the same release?");
	int status = run_command(arguments + count - server.command_words, exec_command, waiting, server.pid);
	stop_server(server);
	leave_connect_watcher();
	if (rom)
		end_rom();
	exit_like(status);
}
