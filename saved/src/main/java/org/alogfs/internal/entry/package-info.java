/** An entry, whether it came through a door or from a saved log. Not an API. */
@NullMarked
package org.alogfs.internal.entry;

import org.jspecify.annotations.NullMarked;
