#include "images.h"

#include <string.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"

/* A format is known by its magic, or else by the end of its name. */
static const struct format {
	size_t offset;
	const char *magic, *suffix, *description, *tool;
} FORMATS[] = {
	{ 0, "\x3a\xff\x26\xed", NULL, "a sparse image",
	  "simg2img (Debian: android-sdk-libsparse-utils), and then the image that it gives" },
	{ 4096, "gDla", NULL, "an image of dynamic partitions", "lpunpack, and then each image that it gives" },
	{ 1024, "\xe2\xe1\xf5\xe0", NULL, "an EROFS image", "fsck.erofs --extract=DIR IMAGE (Debian: erofs-utils)" },
	{ 1024, "\x10\x20\xf5\xf2", NULL, "an F2FS image", "mount -o loop,ro IMAGE DIR, as root" },
	{ 1080, "\x53\xef", NULL, "an ext4 image", "debugfs -R 'rdump / DIR' IMAGE (Debian: e2fsprogs)" },
	{ 0, "hsqs", NULL, "a SquashFS image", "unsquashfs (Debian: squashfs-tools)" },
	{ 0, "CrAU", "payload.bin", "an update's payload", "payload-dumper-go, and then each image that it gives" },
	{ 0, NULL, ".new.dat.br", "a compressed block update", "brotli -d, then sdat2img, and then the image that it gives" },
	{ 0, NULL, ".new.dat", "a block update", "sdat2img, and then the image that it gives" },
	{ 0, "\x04\x22\x4d\x18", ".lz4", "compressed", "lz4 -d, and then the image that it gives" },
	{ 0, "PK\3\4", ".zip", "a zip", "unzip, and then the images in it" },
	{ 257, "ustar", ".tgz", "a tar archive", "tar -xf, and then the images in it" },
	{ 0, NULL, "super.img", "an image of dynamic partitions", "lpunpack, and then each image that it gives" },
	{ 0, NULL, ".img", "an image", "the tool for its format: simg2img, debugfs, fsck.erofs or 7z" },
};

static const struct format *format_of(const char *path)
{
	char start[8192];
	if (!leads_to_file(path))
		return NULL;
	read_start(path, start, sizeof start);
	for (const struct format *format = FORMATS; format < FORMATS + COUNT(FORMATS); format++)
		if (format->magic && starts_with(start + format->offset, format->magic))
			return format;
	for (const struct format *format = FORMATS; format < FORMATS + COUNT(FORMATS); format++)
		if (format->suffix && ends_with(path, format->suffix))
			return format;
	return NULL;
}

const char *advise_on_image(const char *path)
{
	const struct format *format = format_of(path);
	if (!format)
		return NULL;
	return text("%s is still packed: it is %s. Unpack it with %s.", printable(path), format->description, format->tool);
}

const char *advise_on_image_in(const char *directory, const char *start)
{
	const char *best = NULL;
	for (char **name = names_in(directory); *name; name++) {
		const char *path = text("%s/%s", directory, *name);
		/* Small ones such as boot.img lie beside the image that matters, whose format comes earlier in the table. */
		const struct format *format = starts_with(*name, start) && !strstr(*name, "_boot") ? format_of(path) : NULL;
		if (format && (!best || format < format_of(best)))
			best = path;
	}
	return best ? advise_on_image(best) : NULL;
}
