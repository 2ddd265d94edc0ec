/** The logcat command. Not an API. */
@NullMarked
package org.alogfs.internal.logcat;

import org.jspecify.annotations.NullMarked;
