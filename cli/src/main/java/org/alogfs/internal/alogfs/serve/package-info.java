/** Starting a server from a command line: mount, logd, and the options that run shares. */
@NullMarked
package org.alogfs.internal.alogfs.serve;

import org.jspecify.annotations.NullMarked;
