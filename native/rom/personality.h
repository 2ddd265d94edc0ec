/*
 * Android's 32-bit libc asks for the personality PER_LINUX32 before main, and aborts if it is refused. qemu passes
 * that on, and the kernel refuses it on a 64-bit ARM that has no 32-bit mode, such as Apple's.
 */
#ifndef ALOGFS_PERSONALITY_H
#define ALOGFS_PERSONALITY_H

/* On such a host, that request succeeds from now on and does nothing, in this process and its children. */
void allow_32_bit_personality(void);

#endif
