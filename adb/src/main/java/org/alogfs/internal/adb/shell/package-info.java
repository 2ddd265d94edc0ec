/** Parses and runs the command lines that adb's tools send. It starts no program. */
@NullMarked
package org.alogfs.internal.adb.shell;

import org.jspecify.annotations.NullMarked;
