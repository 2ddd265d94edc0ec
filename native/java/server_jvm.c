#include "server_jvm.h"

#include <stdbool.h>
#include <string.h>

#include "../base/options.h"
#include "jvm.h"
#include "long_queue.h"

static bool serves_sockets(char *const arguments[])
{
	return strcmp(arguments[0], "mount") == 0 ? option(arguments, "--logd") != NULL : !option(arguments, "--attach");
}

void make_logdw_socket_for_jvm(char *const arguments[])
{
	if (serves_sockets(arguments))
		set_java_property("alogfs.queueFd=%d", long_queue_socket());
	set_java_property("alogfs.queueLength=%d", LONG_QUEUE);
}

void exec_server(char *const arguments[], int ready_fd, pid_t launcher)
{
	/*
	 * The second compiler makes a write to a node 4% faster. But it drops its code at each case that it
	 * has not seen, and takes a core to compile it again: a burst to logdw then loses half its entries.
	 */
	if (serves_sockets(arguments))
		add_java_option("-XX:TieredStopAtLevel=1");
	set_java_property("alogfs.readyFd=%d", ready_fd);
	set_java_property("alogfs.launcherPid=%d", launcher);
	exec_jvm("alogfs", arguments);
}
