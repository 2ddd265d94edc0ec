/*
 * Built with native/common, and prints what that takes to be true. For SharedFactsTest.
 *
 *   constants        NAME=VALUE for each constant
 *   logs             each log's id, name, and whether it is binary and has a node
 *   radio TAG...     the tags that go to radio
 *   notice DIR       NAME=VALUE for each field of the directory's notice
 *   levels TAG...    TAG=LEVEL by the properties in $ALOGFS_DIR
 */
#include <alogfs/logger.h>
#include <inttypes.h>
#include <log/log_read.h>
#include <stdio.h>

#include "../../native/common/logs.h"
#include "../../native/common/notice.h"
#include "../../native/common/properties.h"
#include "../../native/common/protocol.h"
#include "../../native/common/text.h"

#define SHOW_TEXT(name) printf(#name "=%s\n", name)
#define SHOW_NUMBER(name) printf(#name "=%ld\n", (long)(name))

static void show_constants(void)
{
	SHOW_TEXT(ALOGFS_DIR_VARIABLE);
	SHOW_TEXT(ALOGFS_DEFAULT_DIR);
	SHOW_TEXT(DEFAULT_SOCKET_DIR);
	SHOW_TEXT(WRITE_SOCKET_NAME);
	SHOW_TEXT(READ_SOCKET_NAME);
	SHOW_TEXT(CONTROL_SOCKET_NAME);
	SHOW_TEXT(PROPERTY_SOCKET_NAME);
	SHOW_TEXT(NOTICE_NAME);
	SHOW_TEXT(PROPERTIES_NAME);
	SHOW_TEXT(COMMAND_NAME);
	SHOW_TEXT(REPLY_SUCCESS);
	SHOW_TEXT(REPLY_NOT_PERMITTED);
	SHOW_TEXT(PRIORITY_LETTERS);
	SHOW_NUMBER(ANDROID_LOG_VERBOSE);
	SHOW_NUMBER(PROPERTY_AREA_SIZE);
	SHOW_NUMBER(PROPERTY_FRONT_SIZE);
	SHOW_NUMBER(LOGGER_ENTRY_MAX_PAYLOAD);
	SHOW_NUMBER(LOGGER_ENTRY_MAX_LEN);
	SHOW_NUMBER(LOGD_MAX_PAYLOAD);
	SHOW_NUMBER(OUR_MARK);
	SHOW_NUMBER(PRIVATE_APPEND_SEQUENCE);
	SHOW_NUMBER(PRIVATE_GET_SEQUENCE);
	SHOW_NUMBER(NOTICE_LIVE);
	SHOW_NUMBER(NOTICE_SENDING_IS_WRITING);
	SHOW_NUMBER(NOTICE_HAS_STORE);
	SHOW_NUMBER(NOTICE_SERVES_PROPERTIES);
	SHOW_NUMBER(sizeof(struct our_header));
	SHOW_NUMBER(sizeof(struct androids_header));
	SHOW_NUMBER(sizeof(struct logger_entry));
	SHOW_NUMBER(sizeof(struct logger_entry_v2));
	SHOW_NUMBER(sizeof(struct logger_entry_v4));
	SHOW_NUMBER(offsetof(struct logger_entry_v4, lid));
	SHOW_NUMBER(offsetof(struct logger_entry_v4, uid));
}

static void show_logs(void)
{
	for (int id = 0; is_log_id(id); id++)
		printf("%d %s binary=%s node=%s\n", id, log_name(id), is_binary_log(id) ? "true" : "false",
		       is_logd_only(id) ? "false" : "true");
}

static void show_radio_tags(char **tags)
{
	for (; *tags; tags++)
		if (is_radio_tag(*tags))
			puts(*tags);
}

static int show_notice(const char *dir)
{
	struct notice notice;
	if (!read_notice(dir, &notice)) {
		fprintf(stderr, "%s has no notice\n", dir);
		return 1;
	}
	printf("instance=%" PRIu64 "\nflags=%" PRIu32 "\npid_namespace=%" PRIu64 "\nsocket_directory=%s\n", notice.instance,
	       notice.flags, notice.pid_namespace, notice.socket_directory);
	return 0;
}

static void show_levels(char **tags)
{
	for (; *tags; tags++) {
		int level = level_of(*tags, strlen(*tags));
		if (level == NO_LEVEL)
			printf("%s=none\n", *tags);
		else
			printf("%s=%d\n", *tags, level);
	}
}

int main(int count, char **words)
{
	const char *mode = count > 1 ? words[1] : "";
	if (strcmp(mode, "constants") == 0)
		show_constants();
	else if (strcmp(mode, "logs") == 0)
		show_logs();
	else if (strcmp(mode, "radio") == 0)
		show_radio_tags(words + 2);
	else if (strcmp(mode, "levels") == 0)
		show_levels(words + 2);
	else
		return strcmp(mode, "notice") == 0 && count == 3 ? show_notice(words[2]) : 2;
	return 0;
}
