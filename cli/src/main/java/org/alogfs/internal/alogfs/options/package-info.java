/** The command line: the tables of subcommands and options, and their parsing. */
@NullMarked
package org.alogfs.internal.alogfs.options;

import org.jspecify.annotations.NullMarked;
