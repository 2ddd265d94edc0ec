/** Runs logcat inside another program, for someone who must not reach the machine. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.embedded;

import org.jspecify.annotations.NullMarked;
