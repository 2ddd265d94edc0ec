#include "server_jvm.h"

#include <string.h>

#include "../base/options.h"
#include "jvm.h"
#include "long_queue.h"

void make_logdw_socket_for_jvm(char *const arguments[])
{
	if (strcmp(arguments[0], "mount") == 0 ? option(arguments, "--logd") != NULL : !option(arguments, "--attach"))
		set_java_property("alogfs.queueFd=%d", long_queue_socket());
	set_java_property("alogfs.queueLength=%d", LONG_QUEUE);
}

void exec_server(char *const arguments[], int ready_fd, pid_t launcher)
{
	set_java_property("alogfs.readyFd=%d", ready_fd);
	set_java_property("alogfs.launcherPid=%d", launcher);
	exec_jvm("alogfs", arguments);
}
