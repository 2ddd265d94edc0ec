/**
 * Reads saved logs. Not an API. FormatDetector unpacks and decodes the input, and picks BinaryLog,
 * TextLog or ZipLog. A new text layout goes in LineParser, and a new packing in FormatDetector.
 */
@NullMarked
package org.alogfs.internal.saved;

import org.jspecify.annotations.NullMarked;
