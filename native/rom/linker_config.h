/* Where the guest's linker finds libraries. For use inside the guest's root. */
#ifndef ALOGFS_LINKER_CONFIG_H
#define ALOGFS_LINKER_CONFIG_H

#include <stdbool.h>

/* From Android 11 on, init has a program write this at each boot. Without it, no library of an apex is found. */
void write_linker_config(void);

/* Such a program gets vendor's copy of a library before system's. */
bool is_vendors_program(const char *path);

#endif
