/* Which libraries the guest's linker will not find. For use inside the guest's root. */
#ifndef ALOGFS_LIBRARIES_H
#define ALOGFS_LIBRARIES_H

#include "dump.h"

/*
 * Says so if the program needs a library, itself or through another, that the ROM lacks. If that is certainly in a
 * packed apex it fails. Otherwise the linker, which may know of other places, has the last word.
 */
void check_libraries(const struct dump *dump, const char *program);

#endif
