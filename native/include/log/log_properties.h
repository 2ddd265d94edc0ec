/* What the server's properties say, besides levels. */
#ifndef ALOGFS_LOG_LOG_PROPERTIES_H
#define ALOGFS_LOG_LOG_PROPERTIES_H

#ifdef __cplusplus
extern "C" {
#endif

/* Whether ro.debuggable is 1. */
int __android_log_is_debuggable(void);

#ifdef __cplusplus
}
#endif

#endif
