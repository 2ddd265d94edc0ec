#include "places.h"

#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"

char *root_of(const char *program)
{
	char *path = realpath(program, NULL);
	if (!path)
		fail("cannot resolve %s: %m. Is /proc mounted?", program);
	return dirname(dirname(path));
}

const char *lib_directory(void)
{
	/* Found once, since /proc/self/exe leads nowhere after an upgrade. */
	static char *lib;
	return lib ? lib : (lib = text("%s/lib", root_of("/proc/self/exe")));
}

static char *if_executable(char *path)
{
	return access(path, X_OK) == 0 ? path : NULL;
}

char *find_java(void)
{
	/* Ours comes first: where it is wanted, JAVA_HOME often names an old Java that some build needs. */
	char *java = if_executable(text("%s/java/bin/java", lib_directory()));
	if (java)
		return java;
	const char *home = getenv("JAVA_HOME"), *path = getenv("PATH");
	if (home && *home)
		return if_executable(text("%s/bin/java", home));
	const char *found = find_along(path ?: "/usr/local/bin:/usr/bin:/bin", "java", X_OK);
	return found ? text("%s", found) : NULL;
}

int major_version(const char *java_home)
{
	char line[256];
	int major = 0;
	FILE *release = fopen(text("%s/release", java_home), "re");
	if (!release)
		return 0;
	while (!major && fgets(line, sizeof line, release))
		sscanf(line, "JAVA_VERSION=\"%d", &major);
	fclose(release);
	return major;
}
