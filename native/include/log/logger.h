/* As in Android 4.4 to 7: the driver's ABI and the reading functions. */
#include <cutils/logger.h>
#include <log/log_read.h>
