/* What an ELF file needs in order to run. Like Android, it knows only little-endian ones, of 32 or 64 bits. */
#ifndef ALOGFS_ELF_FILE_H
#define ALOGFS_ELF_FILE_H

#include <stdbool.h>

enum { MOST_NEEDED = 256 };

struct elf_file {
	bool is_64_bit;
	unsigned machine;
	/* NULL for a static program. */
	const char *linker;
	/* Directories of its own for its libraries, with colons between them, or NULL. */
	const char *run_path;
	/* Ends in NULL. */
	const char *needed[MOST_NEEDED + 1];
};

/* Returns false for any other file. What is damaged or cut off reads as absent. */
bool read_elf_file(const char *path, struct elf_file *elf);

#endif
