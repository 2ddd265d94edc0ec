#include "linker_config.h"

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "must_set_up.h"

/* The first three are those that the linker tries when it has no configuration, in its order. */
#define LIBRARY_HOLDERS "{/system,/odm,/vendor,/system_ext,/product,/apex/*}"

void write_linker_config(void)
{
	char *config = "";
	for (char **holder = paths_matching("/{system,system_ext,product,vendor,odm,apex,data}/"); *holder; holder++)
		config = text("%sdir.all = %s\n", config, *holder);
	config = text("%s[all]\nnamespace.default.isolated = false\nnamespace.default.search.paths = %s${LIB}", config,
		      joined(paths_matching(LIBRARY_HOLDERS "/"), "${LIB}:"));
	/* A vendor's daemon may be linked with its HAL's own library, and a device looks for it there. */
	config = text("%s:/vendor/${LIB}/hw:/vendor/${LIB}/egl\n", config);
	must_set_up(write_file("/linkerconfig/ld.config.txt", config), "/linkerconfig");
}
