/** An entry on its way through logcat. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.entry;

import org.jspecify.annotations.NullMarked;
