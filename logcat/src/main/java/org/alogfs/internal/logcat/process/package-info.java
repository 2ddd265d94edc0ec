/** Finds the name of the process that wrote an entry. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.process;

import org.jspecify.annotations.NullMarked;
