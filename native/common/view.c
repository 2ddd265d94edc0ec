#include "view.h"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static void *map_zeros(const struct view *view)
{
	return mmap(NULL, view->size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

static bool show(struct view *view, void *fresh)
{
	void *place = NULL;
	if (fresh == MAP_FAILED)
		return false;
	if (atomic_compare_exchange_strong(&view->bytes, &place, fresh) ||
	    mremap(fresh, view->size, view->size, MREMAP_MAYMOVE | MREMAP_FIXED, place) != MAP_FAILED)
		return true;
	munmap(fresh, view->size);
	return false;
}

void show_zeros(struct view *view)
{
	if (view->bytes)
		show(view, map_zeros(view));
}

static bool finish(struct view *view, int fd, bool shown)
{
	if (fd >= 0)
		close(fd);
	if (!shown)
		show_zeros(view);
	return shown;
}

bool show_mapping(struct view *view, int fd)
{
	struct stat status;
	/* Touching a mapping past the file's end is fatal. */
	bool whole = fd >= 0 && fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && status.st_size >= (off_t)view->size;
	return finish(view, fd, whole && show(view, mmap(NULL, view->size, PROT_READ, MAP_SHARED, fd, 0)));
}

bool show_copy(struct view *view, int fd)
{
	void *copy = fd < 0 ? MAP_FAILED : map_zeros(view);
	if (copy != MAP_FAILED && read(fd, copy, view->size) <= 0) {
		munmap(copy, view->size);
		copy = MAP_FAILED;
	}
	return finish(view, fd, show(view, copy));
}
