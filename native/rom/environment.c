#include "environment.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../base/files.h"
#include "../base/words.h"

static const char *const HOSTS_VARIABLES[] = {
	"LD_LIBRARY_PATH", "LD_PRELOAD", "LD_AUDIT", "QEMU_LD_PREFIX", "CLASSPATH", "ENV", "OLDPWD", "LOGNAME",
};

static const struct {
	const char *name, *value;
} ANDROID_VARIABLES[] = {
	{ "PATH", "/product/bin:/apex/com.android.runtime/bin:/apex/com.android.art/bin:/system_ext/bin:/system/bin:"
		  "/system/xbin:/odm/bin:/vendor/bin:/vendor/xbin:/system/sbin:/sbin" },
	{ "ANDROID_ROOT", "/system" },
	{ "ANDROID_DATA", "/data" },
	{ "ANDROID_ASSETS", "/system/app" },
	{ "ANDROID_STORAGE", "/storage" },
	{ "ANDROID_RUNTIME_ROOT", "/apex/com.android.runtime" },
	{ "ANDROID_ART_ROOT", "/apex/com.android.art" },
	{ "ANDROID_I18N_ROOT", "/apex/com.android.i18n" },
	{ "ANDROID_TZDATA_ROOT", "/apex/com.android.tzdata" },
	{ "EXTERNAL_STORAGE", "/sdcard" },
	{ "HOME", "/data" },
	{ "PWD", "/" },
	{ "SHELL", "/system/bin/sh" },
	{ "TMPDIR", "/data/local/tmp" },
	{ "USER", "root" },
};

static void obey_exports(const char *path)
{
	FILE *script = leads_to_file(path) ? fopen(path, "re") : NULL;
	if (!script)
		return;
	char *line = NULL, *name, *value;
	for (size_t size; getline(&line, &size, script) > 0;)
		if (sscanf(line, " export %ms %m[^\r\n]", &name, &value) == 2)
			setenv(name, *value == '"' ? strtok(value, "\"") ?: "" : strtok(value, " \t"), 1);
	fclose(script);
}

void set_android_environment(void)
{
	for (size_t i = 0; i < COUNT(HOSTS_VARIABLES); i++)
		unsetenv(HOSTS_VARIABLES[i]);
	for (size_t i = 0; i < COUNT(ANDROID_VARIABLES); i++)
		setenv(ANDROID_VARIABLES[i].name, ANDROID_VARIABLES[i].value, 1);
	obey_exports("/init.environ.rc");
}
