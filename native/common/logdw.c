#include "logdw.h"

#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

#include "caller.h"
#include "channel.h"
#include "directory.h"
#include "notice.h"

static struct iovec with_header(struct entry *entry, const void *header, size_t header_size, size_t length)
{
	char *start = (char *)entry + offsetof(struct entry, payload) - header_size;
	return (struct iovec){ memcpy(start, header, header_size), header_size + length };
}

static struct iovec compose(struct entry *entry, bool our_form, int id, size_t length, const struct timespec *now)
{
	uint32_t tid = (uint32_t)caller_tid(), seconds = (uint32_t)now->tv_sec, nanoseconds = (uint32_t)now->tv_nsec;
	struct our_header ours = { OUR_MARK, (uint8_t)id, 0, tid, seconds, nanoseconds };
	struct androids_header androids = { (uint8_t)id, (uint16_t)tid, seconds, nanoseconds };
	return our_form ? with_header(entry, &ours, sizeof ours, length) : with_header(entry, &androids, sizeof androids, length);
}

static ssize_t send_as_effective_user(int fd, struct iovec datagram)
{
	struct ucred credentials = { getpid(), geteuid(), getegid() };
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof credentials)] = { 0 };
	struct msghdr message = { .msg_iov = &datagram, .msg_iovlen = 1, .msg_control = control, .msg_controllen = sizeof control };
	struct cmsghdr *item = CMSG_FIRSTHDR(&message);
	*item = (struct cmsghdr){ .cmsg_len = CMSG_LEN(sizeof credentials), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_CREDENTIALS };
	memcpy(CMSG_DATA(item), &credentials, sizeof credentials);
	return sendmsg(fd, &message, MSG_NOSIGNAL);
}

static int send_once(int fd, struct iovec datagram)
{
	ssize_t sent;
	do
		sent = real_uid_is_effective() ? send(fd, datagram.iov_base, datagram.iov_len, MSG_NOSIGNAL) :
						 send_as_effective_user(fd, datagram);
	while (sent < 0 && errno == EINTR);
	return sent < 0 ? -errno : 0;
}

static int connect_logdw(int index, uint64_t *instance)
{
	(void)index;
	struct notice notice;
	const char *sockets = find_sockets(device_directory(), &notice);
	*instance = notice.instance;
	return sockets ? connect_in(sockets, WRITE_SOCKET_NAME, SOCK_DGRAM) : -ENOENT;
}

static int send_datagram(uint64_t instance, struct iovec datagram, const struct timespec *now)
{
	struct channel *channel = &channels[CHANNEL_LOGDW];
	bool current = channel->instance == instance;
	int fd = recently_checked_fd(CHANNEL_LOGDW, now);
	if (fd != NO_FD && current && send_once(fd, datagram) == 0)
		return 0;
	fd = open_channel(CHANNEL_LOGDW, connect_logdw);
	if (fd < 0)
		return fd;
	/* The datagram's form was chosen for another server. */
	return channel->instance == instance ? send_once(fd, datagram) : -ENOTCONN;
}

int send_entry(const struct server *server, int id, struct entry *entry)
{
	bool our_form = server->door != DOOR_ANDROID_SOCKETS && !is_logd_only(id);
	size_t length = our_form || entry->length < LOGD_MAX_PAYLOAD ? entry->length : LOGD_MAX_PAYLOAD;
	struct timespec now;
	clock_gettime(CLOCK_REALTIME, &now);
	int result = send_datagram(server->instance, compose(entry, our_form, id, length, &now), &now);
	return result < 0 ? result : (int)length;
}
