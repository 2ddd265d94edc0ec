/* The logs' names. */
#ifndef ALOGFS_LOG_LOG_ID_H
#define ALOGFS_LOG_LOG_ID_H

#include <android/log.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Takes a name or a path. Returns LOG_ID_MAX for one that has no id. */
log_id_t android_name_to_log_id(const char *name);
/* Returns "main" for what is no id. */
const char *android_log_id_to_name(log_id_t id);

#ifdef __cplusplus
}
#endif

#endif
