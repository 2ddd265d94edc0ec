/* Finding and starting the command of 'alogfs run --rom', or saying what it lacks. */
#ifndef ALOGFS_GUEST_PROGRAM_H
#define ALOGFS_GUEST_PROGRAM_H

#include "dump.h"

/*
 * Call it inside the guest's root. Becomes the command, or fails with a shell's status for that. If the ROM
 * has no such program, the host's static one at this descriptor runs, unless that is -1.
 */
_Noreturn void exec_guest_program(const struct dump *dump, char *const command[], int hosts_program);

#endif
