/* On Android, a part of <log/log.h>. */
#include <log/log.h>
