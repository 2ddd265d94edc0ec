#include "label.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>

static atomic_bool cannot_label;

void set_label(int fd, int label)
{
	if (fcntl(fd, F_SETSIG, label) != 0 || fcntl(fd, F_GETSIG) != label)
		cannot_label = true;
}

bool has_label(int fd, int label)
{
	int found = fcntl(fd, F_GETSIG);
	return found < 0 ? errno != EBADF : found == label || cannot_label;
}
