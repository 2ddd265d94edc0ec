/* Finding the archive from which a JVM maps a command's classes, which halves the time that it takes to start. */
#ifndef ALOGFS_CLASS_ARCHIVE_H
#define ALOGFS_CLASS_ARCHIVE_H

/* An archive fits one build of Java and one set of jars in one place, so its name hashes those. NULL if none can. */
char *archive_name(const char *command, const char *java_home);

/* Opens it in the first cache that has it, or returns -1. The descriptor is closed on exec. */
int open_archive(const char *name);

#endif
