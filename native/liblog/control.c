/* Sizes, clearing, statistics and pruning: logd's commands, or else what the driver's ioctls can do. */
#include <alogfs/logger.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "../common/command.h"
#include "../common/directory.h"
#include "../common/logs.h"
#include "logger_list.h"

static long ask_node(const struct logger *logger, int access, unsigned request)
{
	int fd = open_node(device_directory(), log_name((int)logger->id), access | O_NONBLOCK);
	if (fd < 0)
		return fd;
	int answer = ioctl(fd, request, 0);
	answer = answer < 0 ? -errno : answer;
	close(fd);
	return answer;
}

static long ask_either(const struct logger *logger, const char *command, int access, unsigned request)
{
	if (!logger)
		return -EINVAL;
	long answer = ask_number("%s %d", command, logger->id);
	return answer == -ENOENT ? ask_node(logger, access, request) : answer;
}

log_id_t android_logger_get_id(struct logger *logger)
{
	return logger ? logger->id : LOG_ID_MAX;
}

int android_logger_get_log_version(struct logger *logger)
{
	return logger ? 4 : -EINVAL;
}

int android_logger_clear(struct logger *logger)
{
	return (int)ask_either(logger, "clear", O_WRONLY, LOGGER_FLUSH_LOG);
}

long android_logger_get_log_size(struct logger *logger)
{
	return ask_either(logger, "getLogSize", O_WRONLY, LOGGER_GET_LOG_BUF_SIZE);
}

long android_logger_get_log_readable_size(struct logger *logger)
{
	long size = ask_either(logger, "getLogSizeReadable", O_RDONLY, LOGGER_GET_LOG_LEN);
	/* logd before Android 12 knows only this one. */
	return logger && size == -EINVAL ? ask_number("getLogSizeUsed %d", logger->id) : size;
}

long android_logger_get_log_consumed_size(struct logger *logger)
{
	return ask_either(logger, "getLogSizeUsed", O_RDONLY, LOGGER_GET_LOG_LEN);
}

int android_logger_set_log_size(struct logger *logger, unsigned long size)
{
	return logger ? (int)ask_number("setLogSize %d %lu", logger->id, size) : -EINVAL;
}

ssize_t android_logger_get_statistics(struct logger_list *list, char *reply, size_t size)
{
	char command[64] = "getStatistics", *end = command + strlen(command);
	if (!list || !reply)
		return -EINVAL;
	for (int id = 0; id < LOG_ID_MAX; id++)
		if (list->request.loggers[id].chosen)
			end += sprintf(end, " %d", id);
	if (list->request.pid)
		sprintf(end, " pid=%d", list->request.pid);
	return ask(command, reply, size);
}

ssize_t android_logger_get_prune_list(struct logger_list *list, char *reply, size_t size)
{
	return list && reply ? ask("getPruneList", reply, size) : -EINVAL;
}

int android_logger_set_prune_list(struct logger_list *list, const char *rules, size_t length)
{
	return list && rules ? (int)ask_number("setPruneList %.*s", length < INT_MAX ? (int)length : INT_MAX, rules) : -EINVAL;
}
