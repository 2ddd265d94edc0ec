/* Starting one of our commands in Java. */
#ifndef ALOGFS_JVM_H
#define ALOGFS_JVM_H

/* These add to the options of the JVM that this process, or a later child, will become. */
void add_java_option(char *option);
void set_java_property(const char *name_and_value, ...) __attribute__((format(printf, 1, 2)));

/* These take the place of lib/COMMAND.jvm and of the tree's jars. */
void use_code_outside_tree(char *options_file, char *class_path);

/* Becomes a JVM that runs org.alogfs.internal.COMMAND.Main, with the options in lib/COMMAND.jvm. */
_Noreturn void exec_jvm(const char *command, char *const arguments[]);

/* Raises the soft limit on open files, as the JVM does for itself once it has opened some. */
void allow_all_descriptors(void);

#endif
