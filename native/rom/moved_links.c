#include "moved_links.h"

#include <string.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"

static const struct {
	const char *path, *target;
} KNOWN_LINKS[] = {
	{ "bin/linker64", "/apex/com.android.runtime/bin/linker64" },
	{ "bin/linker", "/apex/com.android.runtime/bin/linker" },
	{ "vendor", "/vendor" },
};

/* What held a folder for each image, with a slash at its end. NULL if the links are as on the device. */
static const char *holder;

void find_where_links_were_moved(const char *system)
{
	for (size_t i = 0; i < COUNT(KNOWN_LINKS) && !holder; i++) {
		char *target = link_target(text("%s/%s", system, KNOWN_LINKS[i].path));
		if (!target || *target != '/' || !ends_with(target, KNOWN_LINKS[i].target))
			continue;
		target[strlen(target) - strlen(KNOWN_LINKS[i].target)] = '\0';
		const char *folder = strrchr(target, '/');
		/* A holder of "/" would match every link. */
		if (folder && folder != target)
			holder = text("%.*s/", (int)(folder - target), target);
	}
}

const char *target_before_move(const char *target)
{
	return holder && starts_with(target, holder) ? strchr(target + strlen(holder), '/') : NULL;
}
