/** Android's logging classes, for a logger device on Linux. */
@NullMarked
package android.util;

import org.jspecify.annotations.NullMarked;
