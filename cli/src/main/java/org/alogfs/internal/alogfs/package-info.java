/** The alogfs command. Not an API. */
@NullMarked
package org.alogfs.internal.alogfs;

import org.jspecify.annotations.NullMarked;
