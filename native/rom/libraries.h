/* Where the guest's linker finds libraries, and which it will not find. For use inside the guest's root. */
#ifndef ALOGFS_LIBRARIES_H
#define ALOGFS_LIBRARIES_H

#include "dump.h"

/* From Android 11 on, init has a program write this at each boot. Without it, no library of an apex is found. */
void write_linker_config(void);

/*
 * Says so if the program needs a library, itself or through another, that the ROM lacks. If that is certainly in a
 * packed apex it fails. Otherwise the linker, which may know of other places, has the last word.
 */
void check_libraries(const struct dump *dump, const char *program);

#endif
