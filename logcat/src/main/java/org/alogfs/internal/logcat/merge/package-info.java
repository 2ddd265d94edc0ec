/** Orders saved logs by time, for --merge. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.merge;

import org.jspecify.annotations.NullMarked;
