/**
 * Tells the form of a file, and picks its reader. A new form goes in FormatDetector. Not an API.
 */
@NullMarked
package org.alogfs.internal.saved.format;

import org.jspecify.annotations.NullMarked;
