#include "dump.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "images.h"

const char *const PARTITIONS[] = {
	"vendor", "product", "system_ext", "odm", "system_dlkm", "vendor_dlkm", "odm_dlkm", NULL,
};

/* Tools that unpack super.img name each partition with its slot. */
static const char *const SYSTEM_PLACES[] = {
	"system/system", "system_a/system", "system_root/system", "system", "system_a", ".",
};
static const char *const RAMDISK_PLACES[] = { "ramdisk", "root", "boot/ramdisk", "bootimg/ramdisk", "boot" };

static bool has(const char *directory, const char *name)
{
	return is_taken(text("%s/%s", directory, name));
}

/* In a system-as-root image, odm is a mount point that holds only links. */
static bool has_content(const char *directory)
{
	for (char **name = names_in(directory); *name; name++)
		if (ends_with(*name, ".prop") || (strcmp(*name, "lost+found") != 0 && directory_in(directory, *name)))
			return true;
	return false;
}

char *partition_in(const char *directory, const char *name)
{
	char *plain = directory_in(directory, name), *slot = directory_in(directory, text("%s_a", name));
	char *found = plain && has_content(plain) ? plain : slot && has_content(slot) ? slot : NULL;
	/* Some tools unpack each image into a folder of its name, inside the one that they are given. */
	char *nested = found && !has(found, "etc") && !has(found, "bin") ? directory_in(found, name) : NULL;
	return nested ? nested : found;
}

static const char *find_ramdisk(const char *top)
{
	for (size_t i = 0; i < COUNT(RAMDISK_PLACES); i++) {
		const char *place = directory_in(top, RAMDISK_PLACES[i]);
		if (place && (has(place, "default.prop") || has(place, "init.environ.rc") || has(place, "init.rc")))
			return place;
	}
	return NULL;
}

static const char *advise_on_packed_partition(const char *given)
{
	for (const char *const *name = PARTITIONS; *name; name++) {
		const char *advice = partition_in(given, *name) ? NULL : advise_on_image_in(given, *name);
		if (advice)
			return text(" %s", advice);
	}
	return "";
}

static _Noreturn void refuse_without_system(const char *given)
{
	for (size_t i = 0; i < COUNT(SYSTEM_PLACES); i++) {
		const char *place = directory_in(given, SYSTEM_PLACES[i]);
		if (place && access(place, R_OK | X_OK) != 0)
			fail("cannot read %s: %m. Make the dump readable: chmod -R a+rX.", place);
	}
	const char *advice = advise_on_image_in(given, "system");
	if (!advice)
		advice = advise_on_image_in(given, "");
	fail("%s has no unpacked system: looked there for system/system/bin, system/bin and bin, and followed no link. %s",
	     given, advice ? advice : "Give --rom the directory that holds system.");
}

struct dump find_dump(const char *given)
{
	if (!*given)
		fail("--rom has no directory. Is a variable unset?");
	struct dump dump = { .name = given, .top = realpath(given, NULL) };
	if (!dump.top || access(text("%s/.", dump.top), R_OK | X_OK) != 0) {
		int error = errno;
		const char *advice = advise_on_image(given);
		fail("cannot use %s as the ROM: %s. %s", given, strerror(error),
		     advice ? advice : "Give --rom a directory of unpacked firmware that you may read.");
	}
	for (size_t i = 0; i < COUNT(SYSTEM_PLACES); i++) {
		dump.system = directory_in(dump.top, SYSTEM_PLACES[i]);
		if (!dump.system || !(directory_in(dump.system, "bin") || has(dump.system, "build.prop")))
			continue;
		dump.root = strchr(SYSTEM_PLACES[i], '/') ? dirname(text("%s", dump.system)) : find_ramdisk(dump.top);
		dump.packed_advice = advise_on_packed_partition(given);
		if (strcmp(SYSTEM_PLACES[i], ".") == 0)
			dump.top = NULL;
		return dump;
	}
	refuse_without_system(given);
}
