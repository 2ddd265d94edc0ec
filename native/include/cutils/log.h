/* The older name of <log/log.h>. */
#include <log/log.h>
