/* Firmware that is still packed: a sentence that says what a file is, and names the tool that unpacks it. */
#ifndef ALOGFS_IMAGES_H
#define ALOGFS_IMAGES_H

/* Returns NULL if it is no image that we know. */
const char *advise_on_image(const char *path);

/* The same for the likeliest image in a directory, of those whose name has this start. */
const char *advise_on_image_in(const char *directory, const char *start);

#endif
