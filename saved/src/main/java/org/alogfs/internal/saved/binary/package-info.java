/** Reads binary captures. Not an API. */
@NullMarked
package org.alogfs.internal.saved.binary;

import org.jspecify.annotations.NullMarked;
