/*
 * 'alogfs run --rom': a program from unpacked firmware, in a root that looks like Android's. The launcher calls
 * these in order, around the steps of any run. docs/rom.md says what the guest gets.
 */
#ifndef ALOGFS_ROM_H
#define ALOGFS_ROM_H

#include <stdbool.h>

/* Fails if the directory holds no unpacked firmware. */
void choose_rom(const char *directory, bool keeps_network);

/* Android's programs have logged through logd's sockets, and not through the nodes, since it came with Android 5. */
bool rom_has_logd(void);

/* Before the private /dev is made: becomes root in a user namespace, with a mount namespace of its own. */
void become_root_for_rom(void);

/* Before the server starts: puts the guest's root together. Our later children are in the guest's pid namespace. */
void prepare_rom(void);

/* In the server's process, before it starts Java. */
void prepare_server_for_rom(void);

/* In the command's process: enters that root and becomes the command, or fails with a shell's status for that. */
_Noreturn void exec_in_rom(char *const command[]);

/* Once the server has ended: ends all that the command has left running. */
void end_rom(void);

#endif
