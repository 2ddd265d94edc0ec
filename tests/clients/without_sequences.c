/* Preloaded, it makes our nodes refuse the ioctls that tell the order of arrival, as a driver and alogfs 0.2.0 do. */
#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "../../native/common/protocol.h"

int ioctl(int fd, unsigned request, void *argument)
{
	if (request != PRIVATE_APPEND_SEQUENCE && request != PRIVATE_GET_SEQUENCE)
		return (int)syscall(SYS_ioctl, fd, request, argument);
	errno = ENOTTY;
	return -1;
}
