/* /apex, which from Android 10 on holds the linker and libc. All of this is for use inside the guest's root. */
#ifndef ALOGFS_APEXES_H
#define ALOGFS_APEXES_H

#define APEX_REMEDY                                                                                             \
	"Unzip apex_payload.img from it (a .capex holds the apex as original_apex), and unpack that with debugfs " \
	"or fsck.erofs into a folder beside it, named like it without the suffix."

/* Shows each apex that is a folder under its name, and lets the bootstrap files stand in for a packed runtime. */
void activate_apexes(void);

/* Returns the apexes that are files with no folder beside them, in a list that ends in NULL. */
char **packed_apexes(void);

/* Returns the one of those that has this name, or whose name ends in it, such as "art". Else NULL. */
const char *packed_apex_named(const char *name);

/* The same for the one that a path such as /apex/com.android.art/bin/dex2oat leads into. */
const char *packed_apex_holding(const char *path);

#endif
