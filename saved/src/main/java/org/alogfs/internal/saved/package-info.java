/**
 * What the readers of saved logs give and need. Not an API. FormatDetector, in the package format,
 * is the way in.
 */
@NullMarked
package org.alogfs.internal.saved;

import org.jspecify.annotations.NullMarked;
