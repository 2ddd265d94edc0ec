#include "server.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "directory.h"
#include "notice.h"
#include "pause.h"
#include "property_area.h"
#include "view.h"

enum { REFRESH_MILLISECONDS = 100 };

static struct view notice_view = { .size = sizeof(struct notice) };
/* A view has one size for good, so there is one for each size of area. */
static struct view short_properties = { .size = PROPERTY_FRONT_SIZE }, long_properties = { .size = PROPERTY_AREA_SIZE };
static _Atomic bool has_long_properties;
static _Atomic enum door door;
static _Atomic uint64_t instance;
static struct pause since_look;

/* As bionic does, this trusts only an area that nobody but root can write. */
static int open_androids_properties(void)
{
	struct stat status;
	int fd = open_in("/dev", "__properties__", O_RDONLY | O_NONBLOCK);
	if (fd < 0 || (fstat(fd, &status) == 0 && status.st_uid == 0 && !(status.st_mode & (S_IWGRP | S_IWOTH))))
		return fd;
	close(fd);
	return -EPERM;
}

static bool map_properties(int fd)
{
	bool is_long = fd >= 0 && lseek(fd, 0, SEEK_END) >= PROPERTY_AREA_SIZE;
	bool shown = show_mapping(is_long ? &long_properties : &short_properties, fd);
	has_long_properties = is_long;
	return shown;
}

/* This is done ten times a second, so it reads past the front only if there are levels there. */
static void copy_properties(const char *dir)
{
	bool is_long = show_copy(&short_properties, open_in(dir, PROPERTIES_NAME, O_RDONLY | O_NONBLOCK)) &&
		       is_front_full(short_properties.bytes);
	has_long_properties = is_long && show_copy(&long_properties, open_in(dir, PROPERTIES_NAME, O_RDONLY | O_NONBLOCK));
}

static void look(void)
{
	int callers_errno = errno;
	struct notice notice;
	const char *dir = device_directory(), *sockets = find_sockets(dir, &notice);
	bool ours = *notice.magic;
	/* The notice goes last: once it is seen to be live, nobody looks again. */
	if (ours && sockets && map_properties(open_in(sockets, PROPERTIES_NAME, O_RDONLY | O_NONBLOCK))) {
		show_mapping(&notice_view, open_in(sockets, NOTICE_NAME, O_RDONLY | O_NONBLOCK));
	} else {
		show_zeros(&notice_view);
		if (ours)
			copy_properties(dir);
		else
			map_properties(sockets ? open_androids_properties() : -ENOENT);
	}
	door = sockets != dir ? DOOR_NODES : ours ? DOOR_OUR_SOCKETS : DOOR_ANDROID_SOCKETS;
	instance = notice.instance;
	/* Only now, or another thread would skip its own look and use what we have not yet published. */
	start_pause(&since_look);
	errno = callers_errno;
}

static struct server known_server(void)
{
	struct server server = { .instance = instance };
	server.door = door;
	server.properties = has_long_properties ? &long_properties : &short_properties;
	const volatile struct notice *notice = notice_view.bytes;
	if (notice && notice->instance == server.instance) {
		server.flags = notice->flags;
		server.pid_namespace = notice->pid_namespace;
	}
	return server;
}

struct server current_server(void)
{
	struct server server = known_server();
	if (server.flags & NOTICE_LIVE)
		return server;
	if (has_lasted(&since_look, REFRESH_MILLISECONDS))
		look();
	return known_server();
}

void recheck_server(void)
{
	if (has_lasted(&since_look, RETRY_MILLISECONDS))
		look();
}
