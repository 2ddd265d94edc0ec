#include "program.h"

#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "root.h"

static int open_program(const char *path)
{
	return path ? open(path, O_RDONLY | O_CLOEXEC) : -1;
}

static bool read_elf_header(int fd, ElfW(Ehdr) *header)
{
	return pread(fd, header, sizeof *header, 0) == sizeof *header && memcmp(header->e_ident, ELFMAG, SELFMAG) == 0;
}

/* Only such a program needs nothing from the tree that it runs in. */
static bool is_static(int fd)
{
	ElfW(Ehdr) header;
	ElfW(Phdr) segment;
	if (!read_elf_header(fd, &header) || header.e_phentsize != sizeof segment)
		return false;
	for (size_t i = 0; i < header.e_phnum; i++)
		if (pread(fd, &segment, sizeof segment, (off_t)(header.e_phoff + i * sizeof segment)) != sizeof segment ||
		    segment.p_type == PT_INTERP)
			return false;
	return true;
}

static _Noreturn void refuse(const char *name, const char *advice)
{
	failure_status = errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_EXECUTE;
	fail("cannot run %s: %m. %s", name, advice);
}

static _Noreturn void exec_from_outside(int fd, char *const command[])
{
	errno = ENOENT;
	if (is_static(fd))
		fexecve(fd, command, environ);
	refuse(command[0], "Give its path as seen inside --root. From outside, only a static program can be run there, "
			   "such as qemu-arm-static.");
}

void exec_program(char *const command[], const char *root)
{
	int outside = root ? open_program(find_program(command[0])) : -1;
	if (root)
		enter_root(root);
	const char *path = find_program(command[0]);
	if (root && !path)
		exec_from_outside(outside, command);

	/* execvp would hand a program for another CPU to the shell, as if it were a script. */
	ElfW(Ehdr) header;
	if (path && read_elf_header(open_program(path), &header))
		execv(path, command);
	else
		execvp(command[0], command);
	int error = errno;
	const char *advice = "Check its name, and that it is executable.";
	if (error == ENOEXEC)
		advice = "If it is for another CPU, put an emulator such as qemu-arm-static before it.";
	else if (error == ENOENT && path)
		advice = root ? "Its loader, such as /system/bin/linker, is missing from --root." :
				"It lacks its loader, such as /system/bin/linker. Give --root the tree that has it.";
	else if (error == ENOENT && access(command[0], X_OK) == 0)
		advice = "Put ./ before its name.";
	errno = error;
	refuse(command[0], advice);
}
