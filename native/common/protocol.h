/*
 * What a client and a server must agree on, beside the logs' ids in logs.h, the notice in notice.h
 * and the property area in properties.c. The Java package org.alogfs.internal.protocol states the
 * same facts, and SharedFactsTest compares the two.
 */
#ifndef ALOGFS_PROTOCOL_H
#define ALOGFS_PROTOCOL_H

#include <stdint.h>

#define DEFAULT_SOCKET_DIR "/dev/socket"
#define WRITE_SOCKET_NAME "logdw"
#define READ_SOCKET_NAME "logdr"
#define CONTROL_SOCKET_NAME "logd"
#define PROPERTY_SOCKET_NAME "property_service"
#define NOTICE_NAME ".alogfs"
#define PROPERTIES_NAME ".properties"
#define COMMAND_NAME ".command"

#define REPLY_SUCCESS "success"
#define REPLY_NOT_PERMITTED "Permission Denied"

/* From ANDROID_LOG_VERBOSE to ANDROID_LOG_SILENT. */
#define PRIORITY_LETTERS "VDIWEFS"

/* The area of Android, or of a server of 0.2.0, is only as long as the front of ours. */
enum { PROPERTY_AREA_SIZE = 2048 * 1024, PROPERTY_FRONT_SIZE = 128 * 1024 };

/* The ioctls of our nodes that tell the order of arrival. */
#define PRIVATE_APPEND_SEQUENCE 0xaf02
#define PRIVATE_GET_SEQUENCE 0x8008af03

/* A datagram to logdw starts with one of these two headers. After Android's, the payload is cut to this. */
enum { LOGD_MAX_PAYLOAD = 4068, OUR_MARK = 0xaf };

struct __attribute__((packed)) androids_header {
	uint8_t id;
	uint16_t tid;
	uint32_t seconds, nanoseconds;
};

struct our_header {
	uint8_t mark, id;
	uint16_t zero;
	uint32_t tid, seconds, nanoseconds;
};

#endif
