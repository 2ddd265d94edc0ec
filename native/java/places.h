/* Where our tree is, and which Java runs it. */
#ifndef ALOGFS_PLACES_H
#define ALOGFS_PLACES_H

/* The tree's lib/, where it was when this was first called. */
const char *lib_directory(void);

/* The tree's own bin/java, else that of JAVA_HOME, else the one on the PATH. NULL if there is none. */
char *find_java(void);

/* For ROOT/bin/program, through any links, ROOT. */
char *root_of(const char *program);

/* From the JDK's release file, since asking java costs a JVM start. 0 if there is none. */
int major_version(const char *java_home);

#endif
