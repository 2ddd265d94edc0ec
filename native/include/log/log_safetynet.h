/* The events with which Android's libraries report an attempt on a flaw that is mended. */
#ifndef ALOGFS_LOG_LOG_SAFETYNET_H
#define ALOGFS_LOG_LOG_SAFETYNET_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* To events: a list of the first 32 bytes of the sub-tag, the uid, and the data as a string. */
int __android_log_error_write(int tag, const char *sub_tag, int32_t uid, const char *data, uint32_t length);

#ifndef android_errorWriteLog
#define android_errorWriteLog(tag, sub_tag) __android_log_error_write(tag, sub_tag, -1, NULL, 0)
#endif
#ifndef android_errorWriteWithInfoLog
#define android_errorWriteWithInfoLog(tag, sub_tag, uid, data, length) __android_log_error_write(tag, sub_tag, uid, data, length)
#endif

#ifdef __cplusplus
}
#endif

#endif
