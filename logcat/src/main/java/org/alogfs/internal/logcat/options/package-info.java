/** What the command line asks for. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.options;

import org.jspecify.annotations.NullMarked;
