/* Where things are in a directory of unpacked firmware. No link in it is followed. */
#ifndef ALOGFS_DUMP_H
#define ALOGFS_DUMP_H

/* The partitions other than system, in a list that ends in NULL. vendor comes before those that may lie in it. */
extern const char *const PARTITIONS[];

struct dump {
	/* As the user has named it, for messages. */
	const char *name;
	/* What holds the partitions. NULL if the user has named system itself. */
	const char *top;
	/* What Android has at /system. */
	const char *system;
	/* What else Android has at /: the top of a system-as-root image, or the boot ramdisk. NULL if neither is apart. */
	const char *root;
	/* A sentence on a partition that is there only as an image, or "". */
	const char *packed_advice;
};

/* Fails if there is no unpacked system there. */
struct dump find_dump(const char *given);

/* Returns the partition of this name in a directory, or NULL. A mere mount point does not count. */
char *partition_in(const char *directory, const char *name);

#endif
