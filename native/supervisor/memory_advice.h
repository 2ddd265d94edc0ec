/* Linux ends a process that is past a memory limit without a word to anyone but its own log. */
#ifndef ALOGFS_MEMORY_ADVICE_H
#define ALOGFS_MEMORY_ADVICE_H

/*
 * For a server that has ended with this wait status: a sentence on memory with a space before it, or ""
 * if the status does not point to that.
 */
const char *memory_advice(int status);

/* As exit_like(), but first gives that advice, if there is any. */
_Noreturn void exit_like_jvm(int status);

#endif
