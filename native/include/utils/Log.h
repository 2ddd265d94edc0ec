/* libutils' name for <log/log.h>. */
#include <log/log.h>
