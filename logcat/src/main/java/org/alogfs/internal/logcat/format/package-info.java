/** How an entry is laid out. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.format;

import org.jspecify.annotations.NullMarked;
