#include "emulators.h"

#include <elf.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "layers.h"
#include "must_set_up.h"

#define BINFMT_MISC SCRATCH "/binfmt_misc"

enum { FIRST_QEMU_THAT_KEEPS_ARGV0 = 6 };

/* Those that Android has been built for, by qemu's names. */
static struct cpu {
	const char *name;
	unsigned machine;
	bool is_64_bit;
	/* The host, as uname has it, that needs no emulator. Many with 64-bit ARM cannot run 32-bit programs. */
	const char *native_host;
	/* NULL if the host has none. The descriptor still leads to it from the guest's root. */
	const char *emulator;
	int fd;
} cpus[] = {
	{ .name = "arm", .machine = EM_ARM, .native_host = "" },
	{ .name = "aarch64", .machine = EM_AARCH64, .is_64_bit = true, .native_host = "aarch64" },
	{ .name = "i386", .machine = EM_386, .native_host = "x86_64" },
	{ .name = "x86_64", .machine = EM_X86_64, .is_64_bit = true, .native_host = "x86_64" },
	{ .name = "riscv64", .machine = EM_RISCV, .is_64_bit = true, .native_host = "riscv64" },
	{ .name = "mipsel", .machine = EM_MIPS, .native_host = "mips64" },
	{ .name = "mips64el", .machine = EM_MIPS, .is_64_bit = true, .native_host = "mips64" },
};

const char *find_static_program(const char *name)
{
	struct elf_file elf;
	const char *path = find_program(name);
	return path && access(path, X_OK) == 0 && read_elf_file(path, &elf) && !elf.linker ? path : NULL;
}

/* An older one would take the argv[0] that the kernel keeps for it as the first argument. One answers for all. */
static bool qemu_keeps_argv0(const struct cpu *cpu)
{
	static int version;
	FILE *answer = version ? NULL : popen(text("/proc/%s/fd/%d --version", link_target("/proc/self"), cpu->fd), "re");
	if (answer) {
		if (fscanf(answer, "%*s version %d", &version) != 1)
			version = FIRST_QEMU_THAT_KEEPS_ARGV0;
		pclose(answer);
	}
	return version >= FIRST_QEMU_THAT_KEEPS_ARGV0;
}

/* The rule matches a little-endian program or library by its class and machine. With F the kernel opens qemu now. */
static void register_emulator(const struct cpu *cpu)
{
	const char *any_rest_of_ident = "\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00";
	const char *magic = text("\\x7fELF\\x%02x\\x01%s\\x02\\x00\\x%02x\\x00", cpu->is_64_bit ? ELFCLASS64 : ELFCLASS32,
				 any_rest_of_ident, cpu->machine);
	const char *mask = text("\\xff\\xff\\xff\\xff\\xff\\xff%s\\xfe\\xff\\xff\\xff", any_rest_of_ident);
	const char *rule = text(":qemu-%s:M::%s:%s:%s:%s", cpu->name, magic, mask, cpu->emulator,
				qemu_keeps_argv0(cpu) ? "FP" : "F");
	must_set_up(write_file(BINFMT_MISC "/register", rule), cpu->emulator);
}

/* Ours hides the host's rules, so it is mounted only once there is an emulator to put in it. */
static bool has_own_binfmt_misc(void)
{
	static bool mounted;
	if (!mounted && mkdir(BINFMT_MISC, 0755) == 0)
		mounted = mount("binfmt_misc", BINFMT_MISC, "binfmt_misc", 0, NULL) == 0;
	return mounted;
}

/*
 * A 64-bit kernel may be built or booted without 32-bit programs, and only an attempt tells. This program cannot
 * start either way, since it ends before its linker's name. Our binfmt_misc must be hiding the host's rules by now.
 */
static bool kernel_knows_32_bit(const struct cpu *cpu)
{
	struct {
		Elf32_Ehdr header;
		Elf32_Phdr linker;
	} program = {
		{ .e_ident = ELFMAG "\1\1\1", .e_type = ET_EXEC, .e_machine = cpu->machine,
		  .e_phoff = sizeof(Elf32_Ehdr), .e_phentsize = sizeof(Elf32_Phdr), .e_phnum = 1 },
		{ .p_type = PT_INTERP, .p_offset = sizeof program, .p_filesz = 2 },
	};
	char *words[] = { SCRATCH "/trial", NULL };
	int fd = open(words[0], O_WRONLY | O_CREAT | O_CLOEXEC, 0755);
	must_set_up(write(fd, &program, sizeof program), words[0]);
	close(fd);
	return execv(words[0], words) != 0 && errno != ENOEXEC;
}

void prepare_emulators(void)
{
	struct utsname host;
	uname(&host);
	for (struct cpu *cpu = cpus; cpu < cpus + COUNT(cpus); cpu++) {
		cpu->emulator = find_static_program(text("qemu-%s-static", cpu->name)) ?:
					find_static_program(text("qemu-%s", cpu->name));
		if (!cpu->emulator)
			continue;
		cpu->fd = open(cpu->emulator, O_PATH | O_CLOEXEC);
		bool is_foreign = strcmp(cpu->native_host, host.machine) != 0;
		if ((is_foreign || !cpu->is_64_bit) && has_own_binfmt_misc() && (is_foreign || !kernel_knows_32_bit(cpu)))
			register_emulator(cpu);
	}
}

static const struct cpu *cpu_of(const struct elf_file *elf)
{
	for (const struct cpu *cpu = cpus; cpu < cpus + COUNT(cpus); cpu++)
		if (cpu->machine == elf->machine && cpu->is_64_bit == elf->is_64_bit)
			return cpu;
	return NULL;
}

void exec_emulated(const char *path, const struct elf_file *elf, char *const words[])
{
	const struct cpu *cpu = cpu_of(elf);
	if (!cpu)
		fail("cannot run %s: it is for no CPU that Android runs on (ELF machine %u). Is it a chip's firmware?",
		     printable(path), elf->machine);
	if (!cpu->emulator)
		fail("cannot run %s: it is for %s, and qemu-%s-static is not on the PATH. Install the package qemu-user-static.",
		     printable(path), cpu->name, cpu->name);
	warnx("%s runs under %s, but cannot start other programs for that CPU. That takes Linux 6.7, or qemu in the "
	      "host's binfmt_misc: as root, install qemu-user-static and binfmt-support.", printable(path), cpu->emulator);
	char *start[] = { text("%s", cpu->emulator), "-0", words[0], text("%s", path), NULL };
	fexecve(cpu->fd, concatenated(start, words + 1), environ);
	fail("cannot run %s: %m. Install the package qemu-user-static anew.", cpu->emulator);
}
