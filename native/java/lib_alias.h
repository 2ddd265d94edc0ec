/*
 * Java 17 archives no class from a jar whose real path has a character that URLs escape, such as a space. For
 * a tree in such a place, the archive therefore names the jars through a descriptor of a directory. While it
 * is made, that holds copies in a plain place. Later it is lib/ itself, and Java finds the jars unchanged.
 */
#ifndef ALOGFS_LIB_ALIAS_H
#define ALOGFS_LIB_ALIAS_H

/* Points the alias at new copies, if they are needed and can be made. Returns a directory to remove, or NULL. */
char *alias_copies_of_jars(void);

/* Where the JVM that makes the archive finds the jars: the alias if it has inherited one, else lib/. */
const char *jars_to_archive(void);

/* Points the alias at lib/, if the archive needs one. */
void alias_lib(void);

#endif
