/* An entry's time. */
#ifndef ALOGFS_LOG_LOG_TIME_H
#define ALOGFS_LOG_LOG_TIME_H

#include <stdint.h>
#include <time.h>

#ifndef NS_PER_SEC
#define NS_PER_SEC 1000000000ULL
#endif
#ifndef US_PER_SEC
#define US_PER_SEC 1000000ULL
#endif
#ifndef MS_PER_SEC
#define MS_PER_SEC 1000ULL
#endif

typedef struct __attribute__((__packed__)) log_time {
	uint32_t tv_sec;
	uint32_t tv_nsec;

#ifdef __cplusplus
	enum epoch { EPOCH };

	log_time(epoch = EPOCH) : tv_sec(0), tv_nsec(0) {}
	explicit log_time(uint32_t seconds, uint32_t nanoseconds = 0) : tv_sec(seconds), tv_nsec(nanoseconds) {}
	log_time(const timespec &time) : tv_sec(uint32_t(time.tv_sec)), tv_nsec(uint32_t(time.tv_nsec)) {}
	explicit log_time(clockid_t clock)
	{
		timespec now;
		clock_gettime(clock, &now);
		*this = now;
	}

	uint64_t nsec() const { return tv_sec * NS_PER_SEC + tv_nsec; }
	uint64_t usec() const { return nsec() / 1000; }
	uint64_t msec() const { return nsec() / 1000000; }

	bool operator==(const log_time &other) const { return nsec() == other.nsec(); }
	bool operator!=(const log_time &other) const { return nsec() != other.nsec(); }
	bool operator<(const log_time &other) const { return nsec() < other.nsec(); }
	bool operator<=(const log_time &other) const { return nsec() <= other.nsec(); }
	bool operator>(const log_time &other) const { return nsec() > other.nsec(); }
	bool operator>=(const log_time &other) const { return nsec() >= other.nsec(); }

	log_time operator+(const log_time &other) const { return of_nsec(nsec() + other.nsec()); }
	/* Stops at zero. */
	log_time operator-(const log_time &other) const { return of_nsec(*this > other ? nsec() - other.nsec() : 0); }
	log_time &operator+=(const log_time &other) { return *this = *this + other; }
	log_time &operator-=(const log_time &other) { return *this = *this - other; }

private:
	static log_time of_nsec(uint64_t all) { return log_time(uint32_t(all / NS_PER_SEC), uint32_t(all % NS_PER_SEC)); }
#endif
} log_time;

#endif
