/* What the supervisor holds for a server, and what it must clear away if no JVM can. */
#ifndef ALOGFS_HELD_RESOURCES_H
#define ALOGFS_HELD_RESOURCES_H

/* The descriptor stays open across exec. */
void keep_descriptor(const char *name, int fd);

/* As ",name=fd,name=fd,". */
const char *kept_descriptors(void);

void close_descriptors(void);

void note_created_file(const char *path);
void note_mount(const char *path);

/* Closes the descriptors, which frees every caller, and then unmounts and removes what was noted. */
void release_resources(void);

#endif
