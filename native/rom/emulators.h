/* Running programs for another CPU, with the host's static qemu. */
#ifndef ALOGFS_EMULATORS_H
#define ALOGFS_EMULATORS_H

#include "elf_file.h"

/*
 * Finds the host's emulators, and registers them in a binfmt_misc of our user namespace, so that the kernel runs
 * such programs by itself. Before Linux 6.7 there is only the host's, which a user namespace cannot mount.
 */
void prepare_emulators(void);

/* For a program that the kernel has refused. The words are its argv. Fails if there is no emulator for it. */
_Noreturn void exec_emulated(const char *path, const struct elf_file *elf, char *const words[]);

/* Returns the path of a static program on the host's PATH, or NULL. Only such a one can run in the guest's root. */
const char *find_static_program(const char *name);

#endif
