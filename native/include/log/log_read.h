/*
 * Reading and managing the logs: through logd's sockets where the device has them, else through its
 * nodes. Failures are negated errnos. A list and its loggers are for one thread at a time.
 */
#ifndef ALOGFS_LOG_LOG_READ_H
#define ALOGFS_LOG_LOG_READ_H

#include <fcntl.h>
#include <log/log_id.h>
#include <log/log_time.h>
#include <stdint.h>
#include <sys/types.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The headers of logd. Entries are read with the second, whatever the device sent. */
struct logger_entry_v3 {
	uint16_t len, hdr_size;
	int32_t pid, tid, sec, nsec;
	uint32_t lid;
	__extension__ char msg[0];
};

struct logger_entry_v4 {
	uint16_t len;      /* of the payload */
	uint16_t hdr_size; /* where the payload starts */
	int32_t pid;
	uint32_t tid, sec, nsec;
	uint32_t lid; /* a log_id_t */
	uint32_t uid; /* all ones if the device gives none */
	__extension__ char msg[0];
};

/* Since Android 11 the plain name is logd's. Source that includes a logger.h means the driver's. */
#ifndef ALOGFS_LOGGER_H
#define logger_entry logger_entry_v4
#endif

#define LOGGER_ENTRY_MAX_PAYLOAD 4076
#define LOGGER_ENTRY_MAX_LEN (5 * 1024)

struct log_msg {
	__extension__ union {
		unsigned char buf[LOGGER_ENTRY_MAX_LEN + 1]; /* a NUL follows the entry */
		struct logger_entry_v4 entry, entry_v4;
		struct logger_entry_v3 entry_v3;
	};

#ifdef __cplusplus
	log_id_t id() const { return log_id_t(entry.lid); }
	char *msg() { return reinterpret_cast<char *>(buf) + entry.hdr_size; }
	unsigned len() const { return entry.hdr_size + entry.len; }
	uint64_t nsec() const { return log_time(entry.sec, entry.nsec).nsec(); }

	bool operator==(const log_msg &other) const { return nsec() == other.nsec(); }
	bool operator!=(const log_msg &other) const { return nsec() != other.nsec(); }
	bool operator<(const log_msg &other) const { return nsec() < other.nsec(); }
	bool operator<=(const log_msg &other) const { return nsec() <= other.nsec(); }
	bool operator>(const log_msg &other) const { return nsec() > other.nsec(); }
	bool operator>=(const log_msg &other) const { return nsec() >= other.nsec(); }
#endif
};

/* A list's mode. The access modes change nothing. */
#define ANDROID_LOG_RDONLY O_RDONLY
#define ANDROID_LOG_WRONLY O_WRONLY
#define ANDROID_LOG_RDWR O_RDWR
#define ANDROID_LOG_ACCMODE O_ACCMODE
#define ANDROID_LOG_NONBLOCK O_NONBLOCK /* read what is stored, and stop */
#define ANDROID_LOG_WRAP 0x40000000     /* with a start, through the sockets: wait until a log begins to discard */
#define ANDROID_LOG_WRAP_DEFAULT_TIMEOUT 7200
#define ANDROID_LOG_PSTORE 0x80000000 /* reading gives -ENOTSUP */

struct logger_list;
struct logger;

/* Reading starts at the last entries, or after a time. A tail or pid of 0 is all. NULL without memory. */
struct logger_list *android_logger_list_alloc(int mode, unsigned int tail, pid_t pid);
struct logger_list *android_logger_list_alloc_time(int mode, log_time start, pid_t pid);
/* Adds a log, before the first read. The logger lives as long as the list. NULL for what is no id. */
struct logger *android_logger_open(struct logger_list *list, log_id_t id);
/* A list of one log. */
struct logger_list *android_logger_list_open(log_id_t id, int mode, unsigned int tail, pid_t pid);
void android_logger_list_free(struct logger_list *list);
#define android_logger_list_close android_logger_list_free

/*
 * Returns the entry's length with its header; -EAGAIN after the last with ANDROID_LOG_NONBLOCK; 0 if logd hangs up;
 * -EBADF if the program has closed the list's descriptors.
 */
int android_logger_list_read(struct logger_list *list, struct log_msg *message);

log_id_t android_logger_get_id(struct logger *logger);
int android_logger_clear(struct logger *logger);
long android_logger_get_log_size(struct logger *logger);
int android_logger_set_log_size(struct logger *logger, unsigned long size);
/* What a reader would get, and what logd says that it takes to keep. A kernel driver has one figure for both. */
long android_logger_get_log_readable_size(struct logger *logger);
long android_logger_get_log_consumed_size(struct logger *logger);
/* Of the header that entries are read with: 4. */
int android_logger_get_log_version(struct logger *logger);

/* These give what fits of logd's reply, whose first line is the length of the whole, and return the bytes given. */
ssize_t android_logger_get_statistics(struct logger_list *list, char *reply, size_t size);
ssize_t android_logger_get_prune_list(struct logger_list *list, char *reply, size_t size);
int android_logger_set_prune_list(struct logger_list *list, const char *rules, size_t length);

#ifdef __cplusplus
}
#endif

#endif
