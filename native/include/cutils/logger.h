/* The driver's ABI, with its nodes named from /dev. */
#ifndef ALOGFS_CUTILS_LOGGER_H
#define ALOGFS_CUTILS_LOGGER_H

#include <alogfs/logger.h>

#define LOGGER_LOG_MAIN "log/main"
#define LOGGER_LOG_RADIO "log/radio"
#define LOGGER_LOG_EVENTS "log/events"
#define LOGGER_LOG_SYSTEM "log/system"

#endif
