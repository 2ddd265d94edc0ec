#include "archive_steps.h"

#include <fcntl.h>
#include <search.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/fail.h"
#include "cache.h"
#include "lib_alias.h"
#include "places.h"

/* The first two leave their lists in files of their own names. */
#define REHEARSAL "list"
#define REAL_RUN "list-more"
#define DUMP "archive"

char *const *options_of_step(const char *step)
{
	static char *dumping[] = { "-Xshare:dump", "-XX:SharedClassListFile=" CLASS_LIST, "-XX:SharedArchiveFile=" NEW_ARCHIVE, NULL };
	static char *listing[2];
	listing[0] = text("-XX:DumpLoadedClassList=%s", step);
	return strcmp(step, DUMP) == 0 ? dumping : listing;
}

const char *jars_of_step(const char *step)
{
	return strcmp(step, DUMP) == 0 ? jars_to_archive() : lib_directory();
}

pid_t fork_mortal(void)
{
	pid_t parent = getpid(), child = fork();
	if (child == 0 && (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent))
		_exit(EXIT_FAILURE);
	return child;
}

static char *in_bin(const char *command)
{
	return text("%s/../bin/%s", lib_directory(), command);
}

/* Returns whether the command has succeeded. */
static bool run_step(const char *step, char *const words[])
{
	int status;
	pid_t child = fork_mortal();
	if (child == 0) {
		setenv(STEP_VARIABLE, step, 1);
		execv(in_bin(words[0]), words);
		_exit(EXIT_NOT_FOUND);
	}
	return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* The steps only have to load the usual classes, so their outcome does not matter. */
static void rehearse_alogfs(void)
{
	run_step(REHEARSAL, (char *[]){ "alogfs", "--version", NULL });
	/*
	 * A lambda is archived only once it has run, and only a real run reaches those of a mount. It changes
	 * nothing outside its namespace, and fails at once where it can have none.
	 */
	run_step(REAL_RUN, (char *[]){ "alogfs", "run", "--logcat", in_bin("log"), "warm-up", NULL });
}

static void rehearse_logcat(void)
{
	static const char one_entry[] = "\4\0\0\0pid_tid_sec_\0\0\0\0\4\0x";
	FILE *capture = fopen("capture", "we");
	if (!capture)
		return;
	fwrite(one_entry, sizeof one_entry, 1, capture);
	fclose(capture);
	run_step(REHEARSAL, (char *[]){ "logcat", "--input", "capture", "-v", "threadtime", NULL });
}

static int compare_lines(const void *one, const void *other)
{
	return strcmp(one, other);
}

/* Adds the lines that are new. Each list numbers its classes anew, and the numbers may be left out. */
static void merge(FILE *list, FILE *merged)
{
	static void *seen;
	size_t size;
	for (char *line = NULL; list && getline(&line, &size, list) > 0; line = NULL) {
		char *number = strstr(line, " id: ");
		if (number)
			strcpy(number, "\n");
		char **first = tsearch(line, &seen, compare_lines);
		if (first && *first == line)
			fputs(line, merged);
	}
}

void list_classes(const char *command, int known_list)
{
	FILE *merged = fopen(CLASS_LIST, "we");
	if (!merged)
		return;
	if (known_list >= 0)
		merge(fdopen(known_list, "r"), merged);
	else if (strcmp(command, "logcat") == 0)
		rehearse_logcat();
	else
		rehearse_alogfs();
	merge(fopen(REHEARSAL, "re"), merged);
	merge(fopen(REAL_RUN, "re"), merged);
	if (fclose(merged) != 0)
		unlink(CLASS_LIST);
}

bool dump_classes(const char *command)
{
	char *copies = alias_copies_of_jars();
	bool is_whole = run_step(DUMP, (char *[]){ (char *)command, "--version", NULL });
	if (copies) {
		empty_directory(AT_FDCWD, copies);
		rmdir(copies);
	}
	return is_whole;
}
