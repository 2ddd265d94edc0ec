#include "apexes.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "must_set_up.h"

#define APEXES "/{system,system_ext,product,vendor,odm}/apex/*"
#define RUNTIME "/apex/com.android.runtime"

enum { MANIFEST_BYTES = 4096, NAME_FIELD_TAG = 0x0a };

/* Without what a build or apexd adds to it. */
static char *name_by_path(const char *path)
{
	static const char *const SUFFIXES[] = { ".apex", ".capex", "_compressed", ".release", ".debug" };
	char *name = text("%s", strrchr(path, '/') + 1);
	for (size_t i = 0; i < COUNT(SUFFIXES); i++)
		if (ends_with(name, SUFFIXES[i]))
			name[strlen(name) - strlen(SUFFIXES[i])] = '\0';
	return strsep(&name, "@");
}

/* Android 10 has the manifest as JSON. Later ones have a protocol buffer, whose first field is the name. */
static char *name_by_manifest(const char *folder)
{
	char manifest[MANIFEST_BYTES], name[128];
	read_start(text("%s/apex_manifest.json", folder), manifest, sizeof manifest);
	const char *field = strstr(manifest, "\"name\"");
	if (field && sscanf(field, "\"name\" : \"%127[^\"]", name) == 1)
		return text("%s", name);
	read_start(text("%s/apex_manifest.pb", folder), manifest, sizeof manifest);
	return manifest[0] == NAME_FIELD_TAG ? text("%.*s", (unsigned char)manifest[1], manifest + 2) : NULL;
}

/* A folder may be only the apex's zip, unzipped, with the image in it packed or not. Returns NULL for a packed one. */
static const char *files_of(const char *folder)
{
	const char *payload = directory_in(folder, "apex_payload");
	if (payload)
		return payload;
	bool has_image = is_taken(text("%s/apex_payload.img", folder)) || is_taken(text("%s/original_apex", folder));
	bool has_code = directory_in(folder, "bin") || directory_in(folder, "lib") || directory_in(folder, "lib64");
	return has_code || (!has_image && *names_in(folder)) ? folder : NULL;
}

static void activate(const char *folder)
{
	const char *files = files_of(folder), *name = name_by_manifest(folder);
	if (!name || !*name || *name == '.' || strchr(name, '/'))
		name = name_by_path(folder);
	const char *place = text("/apex/%s", name);
	/* A dump that was taken from a running device has it there already. */
	if (!files || *names_in(place))
		return;
	make_directories(place, 0755);
	if (directory_in("/apex", name))
		must_set_up(mount(files, place, NULL, MS_BIND | MS_REC, NULL), place);
}

/* Some tools drop a link when they unpack, or leave an empty file for it. */
static void restore_link(const char *path, const char *target)
{
	struct stat status;
	if (lstat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size == 0)
		unlink(path);
	if (symlink(target, path) != 0 && errno != EEXIST && errno != EROFS)
		must_set_up(-1, path);
}

/*
 * By a bind, so that the linker finds the file's real path to be what it expects. If a step fails, the message
 * for a missing linker or library says so where it matters.
 */
static void stand_in(const char *bootstrap_file, const char *place_in_runtime)
{
	const char *name = strrchr(bootstrap_file, '/') + 1, *place = text("%s/%s", place_in_runtime, name);
	make_directories(place_in_runtime, 0755);
	if (mknod(place, S_IFREG, 0) == 0 && mount(bootstrap_file, place, NULL, MS_BIND, NULL) != 0)
		unlink(place);
	restore_link(text("%s/%s", dirname(dirname(text("%s", bootstrap_file))), name), place);
}

void activate_apexes(void)
{
	for (char **folder = paths_matching(APEXES); *folder; folder++)
		activate(*folder);
	/* Android lets only root and shell list that directory, and a mounted image keeps its modes. */
	for (char **linker = paths_matching("/system/bin/bootstrap/linker{,64,_*}"); *linker; linker++)
		stand_in(*linker, RUNTIME "/bin");
	for (char **library = paths_matching("/system/lib/bootstrap/*.so"); *library; library++)
		stand_in(*library, RUNTIME "/lib/bionic");
	for (char **library = paths_matching("/system/lib64/bootstrap/*.so"); *library; library++)
		stand_in(*library, RUNTIME "/lib64/bionic");
}

char **packed_apexes(void)
{
	char **all = paths_matching(APEXES "{.apex,.capex}"), **kept = all;
	for (char **path = all; *path; path++)
		if (leads_to_file(*path) && !files_of(text("%s/%s", dirname(text("%s", *path)), name_by_path(*path))))
			*kept++ = *path;
	*kept = NULL;
	return all;
}

/* Google's builds are in files named com.google.android.art and so on. */
const char *packed_apex_named(const char *name)
{
	const char *end = text(".%s", starts_with(name, "com.android.") ? name + strlen("com.android.") : name);
	for (char **path = packed_apexes(); *path; path++)
		if (ends_with(text(".%s", name_by_path(*path)), end))
			return *path;
	return NULL;
}

const char *packed_apex_holding(const char *path)
{
	char *name;
	return sscanf(path, "/apex/%m[^/]", &name) == 1 ? packed_apex_named(name) : NULL;
}
