/* What a program has chosen for its text entries. */
#ifndef ALOGFS_SETTINGS_H
#define ALOGFS_SETTINGS_H

#include <android/log.h>

const char *tag_or_default(const char *tag);

/*
 * The liblog of Debian 12 comes from between Android 10 and 11. Its message lacks the last field,
 * and its loggers take the text as a second argument, which the others never look at.
 */
typedef void any_logger(const struct __android_log_message *message, const char *text);

/* NULL while entries go straight to the device. */
any_logger *chosen_logger(void);

#endif
