/*
 * Every JVM of a server must run the same code, since no other can read what the last one has left. So we
 * hold the jars that the server has started with, and a JVM runs those once the tree is replaced or removed.
 */
#ifndef ALOGFS_HELD_CODE_H
#define ALOGFS_HELD_CODE_H

#include <stdbool.h>

/* Notes which files the tree has. Call it before the first JVM can open one. */
void note_tree(void);

bool tree_is_unchanged(void);

/* Holds nothing where descriptors or memory are short. */
void hold_code(void);

bool holds_code(void);

/* In the child that is about to become a JVM: makes that run what we hold. */
void use_held_code(void);

#endif
