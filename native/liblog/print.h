/* Entries on standard error. Control characters are escaped, and each line has the prefix. */
#ifndef ALOGFS_PRINT_H
#define ALOGFS_PRINT_H

#include <android/log.h>

#include "../common/entry.h"

/* In logcat's brief layout. */
void print_entry(int id, const struct entry *entry);

/* As it is, with a newline. */
void print_line(const char *text);

/* In the layout of Android's own logger for standard error. */
void print_message(const struct __android_log_message *message);

#endif
