#include "linker_config.h"

#include <stdlib.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "must_set_up.h"

#define VENDORS_PARTITIONS "/{odm,vendor}/"

/* The first three are those that the linker tries when it has no configuration, in its order. */
#define LIBRARY_HOLDERS "{/system,/odm,/vendor,/system_ext,/product,/apex/*}/"

/* A vendor's daemon may be linked with its HAL's own library, and a device looks for it there. */
#define HALS "/vendor/${LIB}/hw:/vendor/${LIB}/egl"

/* The libraries of the release that vendor was built for. The linker fills in ro.vndk.version. */
#define VNDK "/vendor/${LIB}/vndk-sp:/vendor/${LIB}/vndk:/apex/com.android.vndk.${VNDK_APEX_VER}/${LIB}"

/*
 * Vendor and system have libraries of one name that differ, and each side needs its own. So as on a device, what
 * vendor lacks is loaded in a second namespace, where system's come first. libvndksupport loads a HAL into the first
 * if that is visible. The link back keeps an LD_LIBRARY_PATH from leading to a second libc.
 */
#define VENDORS_SECTION                                                                   \
	"[vendor]\n"                                                                      \
	"additional.namespaces = system\n"                                                \
	"namespace.default.visible = true\n"                                              \
	"namespace.default.search.paths = /odm/${LIB}:/vendor/${LIB}:" HALS ":" VNDK "\n" \
	"namespace.default.links = system\n"                                              \
	"namespace.default.link.system.allow_all_shared_libs = true\n"                    \
	"namespace.system.links = default\n"                                              \
	"namespace.system.link.default.shared_libs = libc.so:libdl.so:libm.so\n"

/* The first line that holds a program decides. */
static char *assign_to_section(const char *section, const char *directories)
{
	char *lines = "";
	for (char **directory = paths_matching(directories); *directory; directory++)
		lines = text("%sdir.%s = %s\n", lines, section, *directory);
	return lines;
}

static char *search_everywhere(const char *namespace)
{
	return text("namespace.%s.search.paths = %s${LIB}:" HALS "\n", namespace,
		    joined(paths_matching(LIBRARY_HOLDERS), "${LIB}:"));
}

void write_linker_config(void)
{
	const char *config = text("%s%s" VENDORS_SECTION "%s[all]\n%s", assign_to_section("vendor", VENDORS_PARTITIONS),
				  assign_to_section("all", "/{system,system_ext,product,apex,data}/"),
				  search_everywhere("system"), search_everywhere("default"));
	must_set_up(write_file("/linkerconfig/ld.config.txt", config), "/linkerconfig");
}

bool is_vendors_program(const char *path)
{
	const char *program = realpath(path, NULL) ?: path;
	for (char **partition = paths_matching(VENDORS_PARTITIONS); *partition; partition++)
		if (starts_with(program, text("%s/", realpath(*partition, NULL) ?: *partition)))
			return true;
	return false;
}
