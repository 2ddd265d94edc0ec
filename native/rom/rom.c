#include "rom.h"

#include <fcntl.h>
#include <net/if.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/descriptors.h"
#include "../base/files.h"
#include "../java/jvm.h"
#include "apexes.h"
#include "devices.h"
#include "dump.h"
#include "emulators.h"
#include "environment.h"
#include "guest_program.h"
#include "id_changes.h"
#include "linker_config.h"
#include "must_set_up.h"
#include "personality.h"
#include "pid_namespace.h"
#include "tree.h"
#include "user_namespace.h"

static struct dump dump;
static bool has_hosts_network;

void choose_rom(const char *directory, bool keeps_network)
{
	dump = find_dump(directory);
	has_hosts_network = keeps_network;
}

bool rom_has_logd(void)
{
	return is_taken(text("%s/bin/logd", dump.system));
}

/* A user namespace may mount a /proc only if it can see the whole of one, and a container covers parts of its own. */
static void uncover_proc_if_allowed(void)
{
	if (unshare(CLONE_NEWNS) == 0 && mount(NULL, "/", NULL, MS_REC | MS_SLAVE, NULL) == 0)
		mount("proc", "/proc", "proc", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL);
}

void become_root_for_rom(void)
{
	uncover_proc_if_allowed();
	enter_user_namespace(CLONE_NEWNS);
}

void prepare_rom(void)
{
	/* The descriptors that we keep must not be taken for streams that our caller has closed. */
	fill_standard_streams(O_CLOEXEC);
	mode_t callers_umask = umask(0);
	assemble_tree(&dump);
	umask(callers_umask);
	prepare_emulators();
	start_pid_namespace();
}

void prepare_server_for_rom(void)
{
	/* Java needs all three, also those that prepare_rom() has filled. */
	for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
		fcntl(stream, F_SETFD, 0);
	set_java_property("alogfs.outerPid=%s", pid_outside_namespace());
}

/* A mere chroot would not do: Linux allows no further user namespace in one. */
static void enter_guest_root(void)
{
	must_set_up(unshare(CLONE_NEWNS), "/");
	must_set_up(mount(GUEST_ROOT, GUEST_ROOT, NULL, MS_BIND | MS_REC, NULL), "/");
	mount_dev_and_proc();
	must_set_up(chdir(GUEST_ROOT), "/");
	must_set_up(mount(".", "/", NULL, MS_MOVE, NULL), "/");
	must_set_up(chroot("."), "/");
	must_set_up(chdir("/"), "/");
}

static void bring_up_loopback(void)
{
	int fd = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	ioctl(fd, SIOCSIFFLAGS, &(struct ifreq){ .ifr_name = "lo", .ifr_flags = IFF_UP });
	close(fd);
}

/*
 * In a user namespace below the server's, the guest cannot undo our mounts, as a script's 'mount -o remount,rw'
 * would, nor follow the server's /proc/PID/root to the host.
 */
static void isolate_guest(void)
{
	enter_user_namespace(CLONE_NEWNS | CLONE_NEWIPC | CLONE_NEWUTS | (has_hosts_network ? 0 : CLONE_NEWNET));
	if (!has_hosts_network)
		bring_up_loopback();
	if (root_is_only_user())
		ignore_id_changes();
	allow_32_bit_personality();
}

void exec_in_rom(char *const command[])
{
	const char *static_program = find_static_program(command[0]);
	int hosts_program = static_program ? open(static_program, O_PATH | O_CLOEXEC) : -1;
	mode_t callers_umask = umask(0);
	enter_guest_root();
	/* First, since the next steps follow the dump's links. */
	isolate_guest();
	complete_tree();
	activate_apexes();
	write_linker_config();
	set_android_environment();
	umask(callers_umask);
	exec_guest_program(&dump, command, hosts_program);
}

void end_rom(void)
{
	end_pid_namespace();
}
