/** Where entries come from. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.source;

import org.jspecify.annotations.NullMarked;
