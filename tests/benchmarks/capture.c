/* capture COUNT: writes a capture like an emulator's boot log: 122 bytes an entry, 100 entries a second. */
#include <alogfs/logger.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
	static const char *const TAGS[] = { "ActivityManager", "zygote", "SurfaceFlinger", "PackageManager", "vold" };
	static const char WORDS[] = "Start proc 1742:com.android.settings/1000 for broadcast com.android.settings/"
				    ".SettingsInitialize with flags 0x10000010 after waiting 15ms for the window manager";
	for (long i = 0, count = argc == 2 ? atol(argv[1]) : 0; i < count; i++) {
		const char *tag = TAGS[rand() % 5];
		int length = 20 + rand() % 137, pid = 1000 + rand() % 900;
		struct logger_entry header = { .len = strlen(tag) + length + 3, .pid = pid, .tid = pid + rand() % 30,
					       .sec = 1700000000 + i / 100, .nsec = i % 100 * 10000000 };
		fwrite(&header, sizeof header, 1, stdout);
		printf("%c%s%c%.*s%c", 2 + rand() % 5, tag, 0, length, WORDS, 0);
	}
	return 0;
}
