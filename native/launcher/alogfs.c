/*
 * The alogfs command. Java parses the options and serves. Here is what a JVM cannot do: go to the
 * background, enter a namespace, and pass a program's signals and exit status through.
 */
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "../base/options.h"
#include "../java/jvm.h"
#include "../java/warm_up.h"
#include "../run/run.h"
#include "../supervisor/start_server.h"

static bool asks_only_for_text(char *const arguments[])
{
	return !arguments[1] || option(arguments, "-h") || option(arguments, "--help") || option(arguments, "-V") ||
	       option(arguments, "--version");
}

int main(int argc, char **argv)
{
	warm_up_if_needed("alogfs");
	const char *subcommand = argc > 1 ? argv[1] : "";
	if (strcmp(subcommand, "run") == 0 && !asks_only_for_text(argv + 1))
		run(argc - 1, argv + 1);
	if (strcmp(subcommand, "mount") == 0 || strcmp(subcommand, "logd") == 0) {
		if (option(argv + 1, "--foreground"))
			serve(argv + 1, -1);
		start_server(argv + 1, NULL);
		return EXIT_SUCCESS;
	}
	/* Unlike a server, it makes garbage for each entry, and holds buffers for hundreds of readers. */
	if (strcmp(subcommand, "adb") == 0) {
		add_java_option("-Xms16m");
		add_java_option("-Xmn8m");
		add_java_option("-Xmx512m");
	}
	exec_jvm("alogfs", argv + (argc > 0));
}
