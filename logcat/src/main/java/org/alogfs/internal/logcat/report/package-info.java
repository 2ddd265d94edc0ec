/** What logcat says on standard error. Not an API. */
@NullMarked
package org.alogfs.internal.logcat.report;

import org.jspecify.annotations.NullMarked;
