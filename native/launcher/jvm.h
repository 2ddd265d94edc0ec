/* Finding Java, and starting one of our commands in it. */
#ifndef ALOGFS_JVM_H
#define ALOGFS_JVM_H

/*
 * Becomes a JVM that runs org.alogfs.internal.COMMAND.Main with the options in lib/COMMAND.jvm.
 * Both lists end with NULL; properties holds words such as "-Dname=value".
 */
_Noreturn void exec_jvm(const char *command, char *const properties[], char *const arguments[]);

/* Raises the soft limit on open files, as the JVM does for itself once it has opened some. */
void allow_all_descriptors(void);

#endif
