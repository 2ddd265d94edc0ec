/** Where the text goes. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.output;

import org.jspecify.annotations.NullMarked;
