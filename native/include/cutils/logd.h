/* The older home of the __android_log functions and the event types. */
#include <log/log.h>
