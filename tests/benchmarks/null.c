/*
 * The baseline: a C libfuse3 server whose files accept writes and keep nothing.
 *   gcc -O2 null.c -o null $(pkg-config --cflags --libs fuse3) && ./null DIR [spin]
 * With "spin" it never sleeps, which shows the most that any server could gain by spinning.
 */
#define FUSE_USE_VERSION 35
#include <errno.h>
#include <fcntl.h>
#include <fuse_lowlevel.h>
#include <stddef.h>

/* libfuse dictates the callbacks' parameters. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

enum { FILE_INODE = 2, CACHE_SECONDS = 1000 };

static struct stat attributes(fuse_ino_t inode)
{
	return (struct stat){ .st_ino = inode, .st_nlink = 1,
		.st_mode = inode == FUSE_ROOT_ID ? S_IFDIR | 0755 : S_IFREG | 0666 };
}

static void on_lookup(fuse_req_t req, fuse_ino_t parent, const char *name)
{
	fuse_reply_entry(req, &(struct fuse_entry_param){ .ino = FILE_INODE, .attr = attributes(FILE_INODE),
		.attr_timeout = CACHE_SECONDS, .entry_timeout = CACHE_SECONDS });
}

static void on_getattr(fuse_req_t req, fuse_ino_t inode, struct fuse_file_info *file)
{
	struct stat st = attributes(inode);
	fuse_reply_attr(req, &st, CACHE_SECONDS);
}

static void on_open(fuse_req_t req, fuse_ino_t inode, struct fuse_file_info *file)
{
	file->direct_io = file->nonseekable = 1;
	fuse_reply_open(req, file);
}

static void on_write(fuse_req_t req, fuse_ino_t inode, const char *bytes, size_t size, off_t at,
		     struct fuse_file_info *file)
{
	fuse_reply_write(req, size);
}

static int spin(struct fuse_session *fuse)
{
	struct fuse_buf request = { 0 };
	fcntl(fuse_session_fd(fuse), F_SETFL, O_NONBLOCK);
	for (;;) {
		int length = fuse_session_receive_buf(fuse, &request);
		if (length > 0)
			fuse_session_process_buf(fuse, &request);
		else if (length != -EAGAIN)
			return length;
	}
}

int main(int argc, char **argv)
{
	struct fuse_lowlevel_ops ops = { .lookup = on_lookup, .getattr = on_getattr, .open = on_open, .write = on_write };
	struct fuse_args args = FUSE_ARGS_INIT(1, argv);
	struct fuse_session *fuse = fuse_session_new(&args, &ops, sizeof ops, NULL);
	if (argc < 2 || !fuse || fuse_session_mount(fuse, argv[1]))
		return 1;
	return (argc > 2 ? spin(fuse) : fuse_session_loop(fuse)) < 0;
}
