/** Gets at the bytes of a saved log. Not an API. */
@NullMarked
package org.alogfs.internal.saved.input;

import org.jspecify.annotations.NullMarked;
