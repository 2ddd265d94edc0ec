/* The ABI of the logger device: what a read returns, and the ioctls. */
#ifndef ALOGFS_LOGGER_H
#define ALOGFS_LOGGER_H

#include <stdint.h>
#include <sys/ioctl.h>

/* The nodes are in the directory that this variable names, or else in the default one. */
#define ALOGFS_DIR_VARIABLE "ALOGFS_DIR"
#define ALOGFS_DEFAULT_DIR "/dev/log"

/* <log/log_read.h> lends this name to logd's header, until the driver's is declared. */
#undef logger_entry

/* What a reader gets, unless it has asked for version 2. Native byte order. */
struct logger_entry {
	uint16_t len; /* of the payload */
	uint16_t pad; /* zero */
	int32_t pid;
	int32_t tid;
	int32_t sec;
	int32_t nsec;
	__extension__ char msg[0];
};

struct logger_entry_v2 {
	uint16_t len;      /* of the payload */
	uint16_t hdr_size; /* where the payload starts */
	int32_t pid;
	int32_t tid;
	int32_t sec;
	int32_t nsec;
	uint32_t euid;
	__extension__ char msg[0];
};

/* A longer write is cut to this. */
#define LOGGER_ENTRY_MAX_PAYLOAD 4076
/* A read buffer of this size holds any entry, with either header. */
#define LOGGER_ENTRY_MAX_LEN (5 * 1024)

/* Each answers through the return value of ioctl(). */
#define LOGGER_GET_LOG_BUF_SIZE _IO(0xAE, 1)   /* the size of the ring */
#define LOGGER_GET_LOG_LEN _IO(0xAE, 2)        /* readers: unread stored bytes */
#define LOGGER_GET_NEXT_ENTRY_LEN _IO(0xAE, 3) /* readers: what the next read returns, or 0 */
#define LOGGER_FLUSH_LOG _IO(0xAE, 4)          /* writers: empty the log */
#define LOGGER_GET_VERSION _IO(0xAE, 5)        /* ABI 2 readers: the header version, 1 or 2 */
#define LOGGER_SET_VERSION _IO(0xAE, 6)        /* ABI 2 readers: takes a pointer to an int */

#endif
