#include "kmsg_terminal.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../java/jvm.h"

/* The host's users can reach the host's /dev/pts, and could add to our log there. */
static bool mount_own_terminals(void)
{
	return mkdir("/dev/" KMSG_TERMINALS, 0755) == 0 &&
	       mount("devpts", "/dev/" KMSG_TERMINALS, "devpts", MS_NOSUID | MS_NOEXEC, "newinstance,ptmxmode=600") == 0;
}

/* The bytes pass unchanged, and a read gives the end of the file at once. */
static bool make_raw(int terminal)
{
	struct termios settings;
	if (tcgetattr(terminal, &settings) != 0)
		return false;
	cfmakeraw(&settings);
	settings.c_cc[VMIN] = 0;
	return tcsetattr(terminal, TCSANOW, &settings) == 0;
}

void open_kmsg_terminal(bool dev_is_private)
{
	bool is_own = dev_is_private && mount_own_terminals();
	int master = open(is_own ? "/dev/" KMSG_TERMINALS "/ptmx" : "/dev/ptmx", O_RDWR | O_NOCTTY | O_NONBLOCK), number;
	if (unlockpt(master) != 0 || ioctl(master, TIOCGPTN, &number) != 0)
		return;
	char *name = text("%s/%d", is_own ? KMSG_TERMINALS : "pts", number);
	/* Held open, or the server's end would hang up whenever no writer has it. */
	int writers_end = open(text("/dev/%s", name), O_RDWR | O_NOCTTY);
	/* Once it is our session's, no daemon can acquire it by opening it, and be hung up when we end. */
	ioctl(writers_end, TIOCSCTTY, 0);
	if (!make_raw(writers_end) || fchmod(writers_end, 0666) != 0)
		return;
	set_java_property("alogfs.kmsgFd=%d", master);
	set_java_property("alogfs.kmsgTerminal=%s", name);
}
