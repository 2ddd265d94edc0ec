/* Ending a launcher with a message. */
#ifndef ALOGFS_FAIL_H
#define ALOGFS_FAIL_H

/* A shell's statuses for a command that it cannot start. */
enum { EXIT_CANNOT_EXECUTE = 126, EXIT_NOT_FOUND = 127 };

/* The exit status that fail() uses; 1 unless changed. */
extern int failure_status;

/* Prints the program's name and one line, in which %m is errno's text, and exits. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define NO_PROCESS_REMEDY "Raise the limits that 'ulimit -a' shows."

/* A new formatted string, never freed: a launcher soon execs or exits. */
char *text(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
