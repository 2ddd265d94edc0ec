/** The subcommands that ask a running server: status, unmount, setprop and getprop. */
@NullMarked
package org.alogfs.internal.alogfs.ask;

import org.jspecify.annotations.NullMarked;
