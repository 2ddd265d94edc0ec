/** Which entries are shown. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.filter;

import org.jspecify.annotations.NullMarked;
