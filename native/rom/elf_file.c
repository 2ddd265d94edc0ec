#include "elf_file.h"

#include <elf.h>
#include <fcntl.h>
#include <limits.h>
#include <stddef.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"

struct image {
	const unsigned char *bytes;
	uint64_t size;
	bool is_64_bit;
};

#define SIZE_OF(image, type) ((image)->is_64_bit ? sizeof(Elf64_##type) : sizeof(Elf32_##type))
#define MEMBER(image, at, type, member) number(image, (at) + offsetof(type, member), sizeof(((type *)0)->member))
/* A member of the structure at this offset, in the image's width. */
#define FIELD(image, at, type, member) \
	((image)->is_64_bit ? MEMBER(image, at, Elf64_##type, member) : MEMBER(image, at, Elf32_##type, member))

static uint64_t number(const struct image *image, uint64_t offset, size_t width)
{
	uint64_t value = 0;
	if (offset < image->size && width <= image->size - offset)
		while (width-- > 0)
			value = value << 8 | image->bytes[offset + width];
	return value;
}

static const char *string(const struct image *image, uint64_t offset)
{
	return offset < image->size ? text("%.*s", (int)MIN(image->size - offset, PATH_MAX), image->bytes + offset) : "";
}

/* Returns where the header of a segment is, or 0 after the last. */
static uint64_t segment(const struct image *image, uint64_t index)
{
	return index < FIELD(image, 0, Ehdr, e_phnum) ? FIELD(image, 0, Ehdr, e_phoff) + index * SIZE_OF(image, Phdr) : 0;
}

/* Returns where the content of the first segment of this type is, or 0. */
static uint64_t content_of(const struct image *image, unsigned type)
{
	for (uint64_t i = 0, header; (header = segment(image, i)); i++)
		if (FIELD(image, header, Phdr, p_type) == type)
			return FIELD(image, header, Phdr, p_offset);
	return 0;
}

static uint64_t offset_of_address(const struct image *image, uint64_t address)
{
	for (uint64_t i = 0, header; (header = segment(image, i)); i++) {
		uint64_t within = address - FIELD(image, header, Phdr, p_vaddr);
		if (FIELD(image, header, Phdr, p_type) == PT_LOAD && within < FIELD(image, header, Phdr, p_filesz))
			return FIELD(image, header, Phdr, p_offset) + within;
	}
	return image->size;
}

static void read_dynamic_section(const struct image *image, uint64_t start, struct elf_file *elf)
{
	uint64_t strings_address = 0, run_path = 0, names[MOST_NEEDED];
	size_t count = 0;
	for (uint64_t at = start, tag; (tag = FIELD(image, at, Dyn, d_tag)) != DT_NULL; at += SIZE_OF(image, Dyn)) {
		uint64_t value = FIELD(image, at, Dyn, d_un);
		if (tag == DT_STRTAB)
			strings_address = value;
		else if (tag == DT_NEEDED && count < MOST_NEEDED)
			names[count++] = value;
		else if (tag == DT_RUNPATH || tag == DT_RPATH)
			run_path = value;
	}
	uint64_t strings = offset_of_address(image, strings_address);
	if (run_path)
		elf->run_path = string(image, strings + run_path);
	for (size_t i = 0; i < count; i++)
		elf->needed[i] = string(image, strings + names[i]);
}

static bool read_image(struct image *image, struct elf_file *elf)
{
	if (image->size < sizeof(Elf32_Ehdr) || memcmp(image->bytes, ELFMAG, SELFMAG) != 0)
		return false;
	image->is_64_bit = image->bytes[EI_CLASS] == ELFCLASS64;
	*elf = (struct elf_file){ .is_64_bit = image->is_64_bit, .machine = FIELD(image, 0, Ehdr, e_machine) };
	uint64_t linker = content_of(image, PT_INTERP), dynamic = content_of(image, PT_DYNAMIC);
	if (linker)
		elf->linker = string(image, linker);
	if (dynamic)
		read_dynamic_section(image, dynamic, elf);
	return true;
}

bool read_elf_file(const char *path, struct elf_file *elf)
{
	int fd = leads_to_file(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	if (fd < 0)
		return false;
	struct image image = { .size = lseek(fd, 0, SEEK_END) };
	image.bytes = mmap(NULL, image.size, PROT_READ, MAP_PRIVATE, fd, 0);
	close(fd);
	if (image.bytes == MAP_FAILED)
		return false;
	bool is_elf = read_image(&image, elf);
	munmap((void *)image.bytes, image.size);
	return is_elf;
}
