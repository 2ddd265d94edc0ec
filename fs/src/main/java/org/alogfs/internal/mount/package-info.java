/** Mounting and unmounting. Not an API. */
@NullMarked
package org.alogfs.internal.mount;

import org.jspecify.annotations.NullMarked;
