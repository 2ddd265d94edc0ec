/** The system calls and /proc files that the server needs. Not an API. */
@NullMarked
package org.alogfs.internal.linux;

import org.jspecify.annotations.NullMarked;
