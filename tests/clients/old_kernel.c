/* For LD_PRELOAD: as before Linux 6.7, a user namespace cannot mount a binfmt_misc of its own. */
#include <errno.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/syscall.h>
#include <unistd.h>

int mount(const char *source, const char *target, const char *type, unsigned long flags, const void *data)
{
	if (type && strcmp(type, "binfmt_misc") == 0) {
		errno = EPERM;
		return -1;
	}
	return syscall(SYS_mount, source, target, type, flags, data);
}
