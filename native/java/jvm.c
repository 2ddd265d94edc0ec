#include "jvm.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "../base/fail.h"
#include "archive_steps.h"
#include "class_archive.h"
#include "lib_alias.h"
#include "places.h"

enum { OLDEST_JAVA = 17, FIRST_JAVA_WITH_UNSAFE_SWITCH = 23, FIRST_JAVA_THAT_WARNS_OF_JNI = 24, DESCRIPTORS_BESIDE_JARS = 24 };

#define JAVA_REMEDY "Install Java 17 or later (Debian: apt install default-jre-headless), or set JAVA_HOME."

/* The words end with NULL. */
struct word_list {
	char **words;
	size_t count;
};

static struct word_list command_line, added_options;
static char *other_options_file, *other_class_path;

static void append(struct word_list *list, char *word)
{
	list->words = realloc(list->words, (list->count + 2) * sizeof *list->words);
	if (!list->words)
		fail("out of memory");
	list->words[list->count++] = word;
	list->words[list->count] = NULL;
}

void add_java_option(char *option)
{
	append(&added_options, option);
}

void set_java_property(const char *name_and_value, ...)
{
	char *property;
	va_list values;
	va_start(values, name_and_value);
	if (vasprintf(&property, name_and_value, values) < 0)
		fail("out of memory");
	va_end(values);
	add_java_option(text("-D%s", property));
}

static void add(char *word)
{
	append(&command_line, word);
}

static void add_all(char *const list[])
{
	while (list && *list)
		add(*list++);
}

void use_code_outside_tree(char *options_file, char *class_path)
{
	other_options_file = options_file;
	other_class_path = class_path;
}

static char *require_java(void)
{
	char *java = find_java();
	const char *home = getenv("JAVA_HOME");
	if (!java && home && *home)
		fail("JAVA_HOME is '%s', which has no bin/java. " JAVA_REMEDY, home);
	if (!java)
		fail("no java on the PATH. " JAVA_REMEDY);
	return java;
}

/* Java gets the very file that we have checked, and not a name that could lead elsewhere by then. */
static void add_class_archive(const char *command, const char *java_home)
{
	char *name = archive_name(command, java_home);
	int archive = name ? open_archive(name) : -1;
	int inherited = archive < 0 ? -1 : fcntl(archive, F_DUPFD, STDERR_FILENO + 1);
	if (inherited < 0)
		return;
	add(text("-XX:SharedArchiveFile=/proc/self/fd/%d", inherited));
	alias_lib();
}

void allow_all_descriptors(void)
{
	struct rlimit limit;
	if (getrlimit(RLIMIT_NOFILE, &limit) == 0)
		setrlimit(RLIMIT_NOFILE, &(struct rlimit){ limit.rlim_max, limit.rlim_max });
}

static size_t count_jars(const char *lib)
{
	size_t count = 0;
	DIR *directory = opendir(lib);
	if (!directory)
		return 0;
	for (struct dirent *entry; (entry = readdir(directory));)
		count += strstr(entry->d_name, ".jar") != NULL;
	closedir(directory);
	return count;
}

/* Java holds every jar open, and short of descriptors it blames whichever file comes next. */
static void check_descriptors(const char *lib)
{
	struct rlimit limit;
	if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
		return;
	rlim_t needed = DESCRIPTORS_BESIDE_JARS + count_jars(lib);
	for (rlim_t fd = 0; fd < needed; fd++)
		needed += fcntl((int)fd, F_GETFD) == 0;
	if (limit.rlim_max < needed)
		fail("Java needs %ju open files to start, and the limit is %ju. Raise it: ulimit -n 1024.",
		     (uintmax_t)needed, (uintmax_t)limit.rlim_max);
	allow_all_descriptors();
}

static void add_user_options(void)
{
	const char *options = getenv("ALOGFS_JAVA_OPTS");
	for (char *word = strtok(text("%s", options ? options : ""), " \t\n"); word; word = strtok(NULL, " \t\n"))
		add(word);
}

static void prepare_environment(void)
{
	/* Meant for other programs: they clash with our options, and Java announces them on stderr. */
	unsetenv("JAVA_TOOL_OPTIONS");
	unsetenv("JDK_JAVA_OPTIONS");
	unsetenv("_JAVA_OPTIONS");
	/* In the C locale Java cannot name a file outside ASCII. */
	setenv("LC_ALL", "C.UTF-8", 1);
	unsetenv("LANGUAGE");
	/* Each arena reserves 64 MB of address space, which ulimit -v counts. */
	setenv("MALLOC_ARENA_MAX", "2", 0);
}

void exec_jvm(const char *command, char *const arguments[])
{
	char *java = require_java(), *java_home = root_of(java);
	const char *lib = lib_directory(), *step = getenv(STEP_VARIABLE);
	char *options = other_options_file ? other_options_file : text("%s/%s.jvm", lib, command);
	int major = major_version(java_home);
	if (major != 0 && major < OLDEST_JAVA)
		fail("%s is too old. " JAVA_REMEDY, java);
	if (access(options, R_OK) != 0)
		fail("cannot read %s: %m. Keep bin/ and lib/ together; link to the command, do not copy it.", options);
	if (strchr(lib, ':'))
		fail("Java cannot load code from a path with a colon. Move the tree that holds %s.", lib);
	if (!getcwd(NULL, 0) && errno == ENOENT)
		fail("the current directory has been removed, and Java cannot start in it. Change to another.");

	add(java);
	add(text("@%s", options));
	/* Older ones do not need it, and start more slowly with it. */
	if (major == 0 || major >= FIRST_JAVA_THAT_WARNS_OF_JNI)
		add("--enable-native-access=ALL-UNNAMED");
	if (major >= FIRST_JAVA_WITH_UNSAFE_SWITCH)
		add("--sun-misc-unsafe-memory-access=allow");
	/* Left to itself jffi unpacks its library into /tmp, which may be noexec or read-only. */
	add(text("-Djffi.boot.library.path=%s/jni", lib));
	if (step)
		add_all(options_of_step(step));
	else if (!other_class_path)
		add_class_archive(command, java_home);
	add_all(added_options.words);
	add_user_options();
	add("-cp");
	add(other_class_path ? other_class_path : text("%s/alogfs-cli.jar", step ? jars_of_step(step) : lib));
	add(text("org.alogfs.internal.%s.Main", command));
	add_all(arguments);

	/* Only now, since the archive takes one. */
	check_descriptors(lib);
	prepare_environment();
	execv(java, command_line.words);
	fail("cannot run %s: %m. " JAVA_REMEDY, java);
}
