#include "writer.h"

#include <errno.h>
#include <poll.h>

#include "caller.h"
#include "channel.h"
#include "command.h"
#include "logdw.h"
#include "nodes.h"
#include "notice.h"

enum { CONFIRM_ATTEMPTS = 200 };

size_t payload_limit(void)
{
	return current_server().door == DOOR_ANDROID_SOCKETS ? LOGD_MAX_PAYLOAD : LOGGER_ENTRY_MAX_PAYLOAD;
}

bool means_absent(int result)
{
	return result == -ENOENT || result == -ENOTDIR || result == -ENODEV || result == -ENOTCONN ||
	       result == -ECONNREFUSED || result == -ECONNABORTED;
}

/*
 * Whether a datagram may replace a write to the node. Having opened this server's node proves the right
 * to write. The datagram carries our tid, which means nothing to a server in another pid namespace.
 */
static bool may_stand_in(const struct server *server, int id)
{
	unsigned needed = NOTICE_LIVE | NOTICE_SENDING_IS_WRITING;
	return (server->flags & needed) == needed && id <= LOG_ID_CRASH && channels[id].instance == server->instance &&
	       is_in_pid_namespace(server->pid_namespace);
}

static int through_nodes(const struct server *server, int id, struct entry *entry)
{
	int result = may_stand_in(server, id) ? send_entry(server, id, entry) : -ENOTCONN;
	if (result >= 0)
		return result;
	result = write_node(id, entry);
	if (result >= 0 && channels[id].instance != server->instance)
		recheck_server();
	return result;
}

/*
 * Waits until the entry is in the store, by sending any command: the server stores all queued datagrams
 * before it answers one. It hangs up when it has too many clients or restarts, hence the retries.
 */
static bool confirm(void)
{
	char reply[16];
	for (int attempts = 1;; attempts++) {
		ssize_t result = ask("getLogSize 0", reply, sizeof reply);
		if ((result != -ECONNRESET && result != -EPIPE) || attempts == CONFIRM_ATTEMPTS)
			return result >= 0;
		poll(NULL, 0, RETRY_MILLISECONDS);
	}
}

static int through_sockets(const struct server *server, int id, struct entry *entry)
{
	int result = id == LOG_ID_OTHER ? -ENOENT : send_entry(server, id, entry);
	bool may_have_store = server->instance != 0 && (server->flags & (NOTICE_LIVE | NOTICE_HAS_STORE)) != NOTICE_LIVE;
	return result >= 0 && may_have_store && !confirm() ? -EIO : result;
}

static int attempt(int id, struct entry *entry)
{
	struct server server = current_server();
	return server.door == DOOR_NODES && !is_logd_only(id) ? through_nodes(&server, id, entry) :
								through_sockets(&server, id, entry);
}

int write_entry(int id, struct entry *entry)
{
	int result = attempt(id, entry);
	if (!means_absent(result))
		return result;
	recheck_server();
	return attempt(id, entry);
}
