#include "libraries.h"

#include <err.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "apexes.h"
#include "elf_file.h"
#include "linker_config.h"

/* Libraries that programs outside their apex use, by the start of their names. */
static const struct {
	const char *library, *apex;
} APEX_LIBRARIES[] = {
	{ "libnativehelper", "art" },	 { "libnativeloader", "art" },	{ "libnativebridge", "art" },
	{ "libsigchain", "art" },	 { "libdexfile", "art" },	{ "libart", "art" },
	{ "libandroidicu", "i18n" },	 { "libicu", "i18n" },		{ "libstatssocket", "os.statsd" },
	{ "libstatspull", "os.statsd" }, { "libnetd_resolv", "resolv" }, { "libnetd_updatable", "tethering" },
	{ "libadb_pairing", "adbd" },	 { "libadbconnection", "adbd" }, { "libneuralnetworks.", "neuralnetworks" },
};

struct search {
	const struct dump *dump;
	const char *program, *lib, *directories;
	/* A tsearch() tree of the names that have been looked for. */
	void *seen;
};

static const char *packed_apex_with(const struct search *search, const char *library)
{
	const char *target = link_target(text("/system/%s/%s", search->lib, library));
	if (target)
		return packed_apex_holding(target);
	for (size_t i = 0; i < COUNT(APEX_LIBRARIES); i++)
		if (starts_with(library, APEX_LIBRARIES[i].library))
			return packed_apex_named(APEX_LIBRARIES[i].apex);
	return NULL;
}

/* A ROM has dozens, but nearly all that a vendor's program takes from one is in the VNDK. */
static char **likely_apexes(const struct search *search)
{
	char **all = packed_apexes(), **kept = all;
	if (!is_vendors_program(search->program))
		return all;
	for (char **path = all; *path; path++)
		if (strstr(*path, ".vndk."))
			*kept++ = *path;
	if (kept != all)
		*kept = NULL;
	return all;
}

static void report_missing(const struct search *search, const char *library, const char *needed_by)
{
	const char *fact = text("%s needs %s, which is not in /system/%s, nor in the %s of another partition or of an apex in %s",
				needed_by, library, search->lib, search->lib, search->dump->name);
	const char *apex = packed_apex_with(search, library);
	char **packed = likely_apexes(search);
	if (apex)
		fail("cannot run %s: %s. It is in %s, which is packed. " APEX_REMEDY, printable(search->program),
		     printable(fact), printable(apex));
	if (*packed)
		warnx("%s.%s It may be in a packed apex: %s. " APEX_REMEDY, printable(fact), search->dump->packed_advice,
		      printable(joined(packed, ", ")));
	else
		warnx("%s.%s", printable(fact), *search->dump->packed_advice ? search->dump->packed_advice : " Is the dump whole?");
}

static int compare_names(const void *one, const void *other)
{
	return strcmp(one, other);
}

/* The linker itself answers to two names, and one with a version at its end is not Android's. */
static bool is_worth_a_look(const char *name)
{
	return ends_with(name, ".so") && strcmp(name, "ld-android.so") != 0 && strcmp(name, "libdl.so") != 0;
}

static void add_run_path(struct search *search, const char *run_path, const char *owner)
{
	char *rest = text("%s", run_path), *origin = text("%.*s.", (int)(basename(owner) - owner), owner);
	for (char *directory; (directory = strsep(&rest, ":"));) {
		bool is_relative = starts_with(directory, "$ORIGIN") || starts_with(directory, "${ORIGIN}");
		search->directories = text("%s:%s%s", search->directories, is_relative ? origin : "",
					   is_relative ? strchrnul(directory, '/') : directory);
	}
}

/* Returns false once one has been reported, as the linker too stops at the first. */
static bool finds_all_for(struct search *search, const char *path)
{
	struct elf_file elf;
	if (!read_elf_file(path, &elf))
		return true;
	if (elf.run_path)
		add_run_path(search, elf.run_path, path);
	for (const char **needed = elf.needed; *needed; needed++) {
		/* Old libraries are named with the directory that they were built in, which the linker ignores. */
		const char *name = basename(*needed);
		if (!is_worth_a_look(name) || tfind(name, &search->seen, compare_names))
			continue;
		tsearch(name, &search->seen, compare_names);
		const char *found = find_along(search->directories, name, F_OK);
		if (!found)
			report_missing(search, name, path);
		if (!found || !finds_all_for(search, found))
			return false;
	}
	return true;
}

void check_libraries(const struct dump *dump, const char *program)
{
	struct elf_file elf;
	const char *lib = read_elf_file(program, &elf) && elf.is_64_bit ? "lib64" : "lib";
	/* More than any linker tries, such as vndk-28 and a maker's own partitions, so that no alarm is false. */
	char **directories = paths_matching(text("{/system,/*,/apex/*}/%s{,/*/.}", lib));
	if (is_vendors_program(program)) {
		const char *own = text("{/odm/%s,/vendor/%s,/apex/com.android.vndk.*/%s,/system/%s/vndk*}", lib, lib, lib, lib);
		directories = concatenated(paths_matching(own), directories);
	}
	struct search search = { .dump = dump, .program = program, .lib = lib,
				 .directories = text("%s:%s", joined(directories, ":"), getenv("LD_LIBRARY_PATH") ?: "") };
	finds_all_for(&search, program);
}
