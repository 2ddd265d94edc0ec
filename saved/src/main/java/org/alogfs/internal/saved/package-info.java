/** Reads saved logs: captures, text and bugreports, however they were packed. Not an API. */
@NullMarked
package org.alogfs.internal.saved;

import org.jspecify.annotations.NullMarked;
