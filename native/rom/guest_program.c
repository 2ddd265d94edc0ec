#include "guest_program.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../base/fail.h"
#include "../base/files.h"
#include "../base/words.h"
#include "apexes.h"
#include "elf_file.h"
#include "emulators.h"
#include "libraries.h"
#include "must_set_up.h"
#include "repairs.h"

/* init starts daemons by their whole paths, so these are on no PATH. rild is in the first from Android 8 on. */
#define DAEMON_DIRECTORIES "{/vendor/bin/hw,/odm/bin/hw,/system/bin/hw,/system_ext/bin/hw,/product/bin/hw,/apex/*/bin{,/hw}}"

/* The limits are the kernel's. */
enum { SCRIPT_LINE_BYTES = 256, MOST_INTERPRETERS = 4, MOST_LINKS = 40 };

/* Follows links for as long as they are links, and says where they end. */
static const char *describe_absence(const struct dump *dump, const char *path)
{
	const char *end = path;
	for (int links = 0; links < MOST_LINKS && link_target(end); links++) {
		const char *target = link_target(end);
		end = *target == '/' ? target : text("%.*s%s", (int)(basename(end) - end), end, target);
	}
	const char *fact = end == path ? text("%s is not a file in %s.", path, dump->name) :
					 text("%s is a link to %s, which is not a file in %s.", path, end, dump->name);
	const char *apex = packed_apex_holding(end);
	return printable(apex ? text("%s It is in %s, which is packed. " APEX_REMEDY, fact, apex) : fact);
}

/* From Android 8 on most daemons are there, and it is easy to give --rom the folder of system alone. */
static const char *advise_on_partitions(const struct dump *dump)
{
	if (*dump->packed_advice || *names_in("/vendor"))
		return dump->packed_advice;
	return " It has no vendor partition: if one lies beside it, give --rom the directory that holds both.";
}

static _Noreturn void refuse_absent_command(const struct dump *dump, const char *name, const char *directories)
{
	const char *advice = advise_on_partitions(dump);
	failure_status = EXIT_NOT_FOUND;
	if (strchr(name, '/'))
		fail("cannot run %s: %s Give its path as Android sees it.%s", name, describe_absence(dump, name), advice);
	char *rest = text("%s", directories);
	for (char *directory; (directory = strsep(&rest, ":"));)
		if (link_target(text("%s/%s", directory, name)))
			fail("cannot run %s: %s%s", name, describe_absence(dump, text("%s/%s", directory, name)), dump->packed_advice);
	char **packed = packed_apexes();
	fail("cannot run %s: %s has no such program. Looked in %s. Check its name, or give its path.%s%s", name, dump->name,
	     printable(directories), advice,
	     *packed ? text(" It may be in a packed apex, such as %s. " APEX_REMEDY, printable(*packed)) : "");
}

/* For a program that the repairs have passed over, as it is in no bin directory, or very large. */
static void make_executable(const char *path)
{
	static int count;
	const char *copy = text("/.program%d", ++count);
	if (access(path, R_OK | X_OK) == 0)
		return;
	if (!copy_as_program(AT_FDCWD, path, AT_FDCWD, copy))
		fail("cannot run %s: %m. Make the dump readable: chmod -R a+rX.", printable(path));
	must_set_up(chmod(copy, 0755) == 0 ? mount(copy, path, NULL, MS_BIND, NULL) : -1, path);
}

static _Noreturn void exec_elf(const struct dump *dump, const char *path, const struct elf_file *elf, char *const words[])
{
	failure_status = EXIT_NOT_FOUND;
	if (elf->linker && !leads_to_file(elf->linker))
		fail("cannot run %s: its linker is missing. %s Nor is there a /system/bin/bootstrap/%s to stand in. Is the dump whole?",
		     printable(path), describe_absence(dump, elf->linker), printable(basename(elf->linker)));
	if (elf->linker)
		check_libraries(dump, path);
	failure_status = EXIT_CANNOT_EXECUTE;
	if (elf->linker)
		make_executable(elf->linker);
	execv(path, words);
	/* The second comes from a rule of the host's binfmt_misc whose emulator is not in this root. */
	if (errno == ENOEXEC || errno == ENOENT)
		exec_emulated(path, elf, words);
	fail("cannot run %s: %m. Is the dump's copy of it whole?", printable(path));
}

/* Returns the words that go before a script's path. Older ROMs have scripts with no #! line, which a shell runs. */
static char **interpreter_of(const char *script)
{
	char start[SCRIPT_LINE_BYTES], **words = new_list(2);
	size_t length = read_start(script, start, sizeof start);
	if (length == 0 || strlen(start) < length || starts_with(start, "version https://git-lfs"))
		fail("cannot run %s: it is neither a program nor a script. Is the dump's copy of it whole? From git, "
		     "large files may take 'git lfs pull'.", printable(script));
	if (sscanf(start, "#!%*[ \t]%m[^ \t\r\n]%*[ \t]%m[^\r\n]", &words[0], &words[1]) < 1 &&
	    sscanf(start, "#!%m[^ \t\r\n]%*[ \t]%m[^\r\n]", &words[0], &words[1]) < 1)
		words[0] = "/system/bin/sh";
	return words;
}

/* We follow #! ourselves, since the interpreter may need an emulator, or lack something too. */
static _Noreturn void exec_file(const struct dump *dump, const char *path, char *const words[])
{
	for (int depth = 0; depth <= MOST_INTERPRETERS; depth++) {
		struct elf_file elf;
		make_executable(path);
		if (read_elf_file(path, &elf))
			exec_elf(dump, path, &elf, words);
		char **interpreter = interpreter_of(path);
		if (!leads_to_file(interpreter[0])) {
			failure_status = EXIT_NOT_FOUND;
			fail("cannot run %s: its interpreter is missing. %s%s", printable(path),
			     describe_absence(dump, interpreter[0]), dump->packed_advice);
		}
		words = concatenated(concatenated(interpreter, (char *[]){ text("%s", path), NULL }), words + 1);
		path = interpreter[0];
	}
	fail("cannot run %s: it is a script, and so is each interpreter that it leads to. Is the dump whole?", printable(path));
}

void exec_guest_program(const struct dump *dump, char *const command[], int hosts_program)
{
	char **directories = concatenated((char *[]){ getenv("PATH"), NULL }, paths_matching(DAEMON_DIRECTORIES));
	const char *search_path = joined(directories, ":"), *path = find_along(search_path, command[0], F_OK);
	failure_status = EXIT_CANNOT_EXECUTE;
	if (path)
		exec_file(dump, path, command);
	if (hosts_program >= 0)
		fexecve(hosts_program, command, environ);
	refuse_absent_command(dump, command[0], search_path);
}
