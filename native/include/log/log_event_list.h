/* Building an event of several values, and taking one apart. Failures are negated errnos. */
#ifndef ALOGFS_LOG_LOG_EVENT_LIST_H
#define ALOGFS_LOG_LOG_EVENT_LIST_H

#include <errno.h>
#include <log/log.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ANDROID_MAX_LIST_NEST_DEPTH 8

/* A builder or a parser, for one thread at a time. Passing the other kind gives -EBADF. */
typedef struct android_log_context_internal *android_log_context;

android_log_context create_android_logger(uint32_t tag);
/* Makes it an empty builder again. */
int android_log_reset(android_log_context context);
int android_log_destroy(android_log_context *context);

/*
 * Several values make a list by themselves. Past an entry's room, or a list's 255 items, these give
 * -EIO, and the event can still be written without the rest. A string is cut to fit; its length is returned.
 */
int android_log_write_int32(android_log_context context, int32_t value);
int android_log_write_int64(android_log_context context, int64_t value);
int android_log_write_float32(android_log_context context, float value);
int android_log_write_string8(android_log_context context, const char *text);
int android_log_write_string8_len(android_log_context context, const char *text, size_t max_length);
int android_log_write_list_begin(android_log_context context);
int android_log_write_list_end(android_log_context context);

/* Logs the event to events, stats or security. */
int android_log_write_list(android_log_context context, log_id_t id);
/* Points at the encoded value, and returns its length. */
int android_log_write_list_buffer(android_log_context context, const char **value);

typedef struct {
	AndroidEventLogType type; /* EVENT_TYPE_UNKNOWN at the end, or at what cannot be read */
	uint16_t complete;        /* no value follows */
	uint16_t len;             /* of a number or a string, which has no NUL */
	union {
		int32_t int32;
		int64_t int64;
		char *string;
		float float32;
	} data;
} android_log_list_element;

/* These copy the value, which is an event's payload after its tag. */
android_log_context create_android_log_parser(const char *value, size_t length);
int android_log_parser_reset(android_log_context context, const char *value, size_t length);

/* EVENT_TYPE_LIST_STOP follows each list's items, and then the whole value. */
android_log_list_element android_log_read_next(android_log_context context);
android_log_list_element android_log_peek_next(android_log_context context);

#ifdef __cplusplus
}

extern "C++" {
#include <string>

/* android_log_event_list(tag) << 1 << "two" << LOG_ID_EVENTS. It remembers a failure, as its status. */
class android_log_event_list {
public:
	explicit android_log_event_list(int tag) : context_(create_android_logger(uint32_t(tag))), status_(0) {}
	~android_log_event_list() { android_log_destroy(&context_); }

	operator android_log_context() const { return context_; }
	int status() const { return status_; }
	int begin() { return note(android_log_write_list_begin(context_)).status_; }
	int end() { return note(android_log_write_list_end(context_)).status_; }
	int close() { return note(android_log_destroy(&context_)).status_; }

	android_log_event_list &operator<<(int32_t value) { return note(android_log_write_int32(context_, value)); }
	android_log_event_list &operator<<(int64_t value) { return note(android_log_write_int64(context_, value)); }
	android_log_event_list &operator<<(float value) { return note(android_log_write_float32(context_, value)); }
	android_log_event_list &operator<<(const char *text) { return note(android_log_write_string8(context_, text)); }
	android_log_event_list &operator<<(uint32_t value) { return *this << int32_t(value); }
	android_log_event_list &operator<<(uint64_t value) { return *this << int64_t(value); }
	android_log_event_list &operator<<(bool value) { return *this << int32_t(value); }
	android_log_event_list &operator<<(const std::string &text) { return *this << text.c_str(); }

	template <typename Value> bool Append(const Value &value) { return (*this << value).status_ >= 0; }
	bool Append(const char *text, size_t length) { return note(android_log_write_string8_len(context_, text, length)).status_ >= 0; }
	bool AppendInt(int32_t value) { return Append(value); }
	bool AppendLong(int64_t value) { return Append(value); }
	bool AppendFloat(float value) { return Append(value); }
	bool AppendString(const char *text) { return Append(text); }
	bool AppendString(const char *text, size_t length) { return Append(text, length); }
	bool AppendString(const std::string &text) { return Append(text); }

	/* Returns the bytes stored, or the failure. */
	int write(log_id_t id = LOG_ID_EVENTS)
	{
		int result = android_log_write_list(context_, id);
		return status_ = status_ < 0 ? status_ : result;
	}

	/* Writes and closes. */
	int operator<<(log_id_t id)
	{
		write(id);
		return close();
	}

private:
	android_log_event_list(const android_log_event_list &);
	void operator=(const android_log_event_list &);

	android_log_event_list &note(int result)
	{
		if (result < 0)
			status_ = result;
		return *this;
	}

	android_log_context context_;
	int status_;
};
}
#endif

#endif
