#include "logger_list.h"

#include <errno.h>
#include <stdlib.h>

#include "../common/directory.h"
#include "../common/logs.h"
#include "../common/notice.h"
#include "logdr_reader.h"
#include "node_reader.h"

log_id_t android_name_to_log_id(const char *name)
{
	return name ? (log_id_t)log_id(basename(name)) : LOG_ID_MAX;
}

const char *android_log_id_to_name(log_id_t id)
{
	return log_name(is_log_id((int)id) ? (int)id : LOG_ID_MAIN);
}

static struct logger_list *allocate(struct read_request request)
{
	struct logger_list *list = malloc(sizeof *list);
	if (list)
		*list = (struct logger_list){ .request = request };
	return list;
}

struct logger_list *android_logger_list_alloc(int mode, unsigned int tail, pid_t pid)
{
	return allocate((struct read_request){ .mode = mode, .tail = tail, .pid = pid });
}

struct logger_list *android_logger_list_alloc_time(int mode, log_time start, pid_t pid)
{
	return allocate((struct read_request){ .mode = mode, .start = start, .pid = pid });
}

struct logger *android_logger_open(struct logger_list *list, log_id_t id)
{
	if (!list || !is_log_id((int)id))
		return NULL;
	list->request.loggers[id] = (struct logger){ id, true };
	return &list->request.loggers[id];
}

struct logger_list *android_logger_list_open(log_id_t id, int mode, unsigned int tail, pid_t pid)
{
	struct logger_list *list = android_logger_list_alloc(mode, tail, pid);
	if (android_logger_open(list, id))
		return list;
	free(list);
	return NULL;
}

void android_logger_list_free(struct logger_list *list)
{
	if (list && list->logdr)
		close_logdr(list->logdr);
	if (list && list->nodes)
		close_nodes(list->nodes);
	free(list);
}

static int open_door(struct logger_list *list)
{
	struct notice notice;
	const char *dir = device_directory(), *sockets = find_sockets(dir, &notice);
	return sockets ? open_logdr(&list->logdr, &list->request, sockets, *notice.magic) :
			 open_nodes(&list->nodes, &list->request, dir);
}

static bool has_logs(const struct logger_list *list)
{
	for (int id = 0; id < LOG_ID_MAX; id++)
		if (list->request.loggers[id].chosen)
			return true;
	return false;
}

int android_logger_list_read(struct logger_list *list, struct log_msg *message)
{
	if (!list || !message || !has_logs(list))
		return -EINVAL;
	if ((unsigned)list->request.mode & ANDROID_LOG_PSTORE)
		return -ENOTSUP;
	int result = list->logdr || list->nodes ? 0 : open_door(list);
	if (result < 0)
		return result;
	return list->logdr ? read_logdr(list->logdr, message) : read_nodes(list->nodes, message);
}
